/* Objects. Each is a blessed hash, or for an iterator an array, whose magic owns a handle.
 *
 * To Perl the magic is a tie of the container to itself. But its table is ours, so reading an element is a C call
 * instead of a method call, and an object needs no second value to be tied to. */

#include "shim.h"

static const MGVTBL hash_table, array_table, attribute_table;
/* Marks the magic of a FORM_WALK, which holds the items that the iterator has yielded but no loop has seen. */
static const MGVTBL pending_table = {0};

static int release(pTHX_ SV *container PERL_UNUSED_DECL, MAGIC *magic) {
    PERL_UNUSED_CONTEXT;
    Handle *handle = (Handle *)magic->mg_ptr;
    magic->mg_ptr = NULL;
    if (handle)
        solv_release(handle);
    return 0;
}

/* A new thread gets a copy of every value, but a handle has one owner. */
static int disown(pTHX_ MAGIC *magic, CLONE_PARAMS *parameters PERL_UNUSED_DECL) {
    PERL_UNUSED_CONTEXT;
    magic->mg_ptr = NULL;
    return 0;
}

/* `local` gives a new container, which is not the object. */
static int stay_behind(pTHX_ SV *container PERL_UNUSED_DECL, MAGIC *magic PERL_UNUSED_DECL) {
    PERL_UNUSED_CONTEXT;
    return 0;
}

static int refuse_removal(pTHX_ SV *container PERL_UNUSED_DECL, MAGIC *magic PERL_UNUSED_DECL) {
    croak("nothing can be removed from a solv object");
}

static SV *reference_to(pTHX_ SV *container) { return sv_2mortal(newRV_inc(container)); }

static SV *access_attribute(pTHX_ MAGIC *magic, SV *new_value) {
    STRLEN length = magic->mg_len;
    const char *name = magic->mg_len == HEf_SVKEY ? SvPV((SV *)magic->mg_ptr, length) : magic->mg_ptr;
    return settle(aTHX_ solv_attribute(magic->mg_obj, name ? name : "", length, new_value));
}

static int get_attribute(pTHX_ SV *element, MAGIC *magic) {
    SV *value = access_attribute(aTHX_ magic, NULL);
    sv_setsv(element, value);
    magic->mg_flags |= MGf_GSKIP;
    return 0;
}

static int set_attribute(pTHX_ SV *element, MAGIC *magic) {
    access_attribute(aTHX_ magic, sv_mortalcopy_flags(element, SV_NOSTEAL));
    return 0;
}

static int make_attribute(pTHX_ SV *hash, MAGIC *magic PERL_UNUSED_DECL, SV *element, const char *key, I32 length) {
    SV *self = newRV_inc(hash);
    sv_magicext(element, self, PERL_MAGIC_tiedelem, &attribute_table, key, length);
    SvREFCNT_dec(self);
    return 1;
}

static bool is_in_foreach(pTHX) { return PL_op && PL_op->op_type == OP_ITER; }

/* The pending items of a walk, or NULL for another array. `foreach` takes them one at a time, so that its body can
 * steer the iterator or leave early. Every other use of the array needs them all. */
static AV *pending_items(pTHX_ SV *array) {
    MAGIC *magic = mg_findext(array, PERL_MAGIC_ext, &pending_table);
    if (!magic)
        return NULL;
    AV *pending = (AV *)magic->mg_obj;
    SV *self = reference_to(aTHX_ array);
    while (!is_in_foreach(aTHX) || av_top_index(pending) < 0) {
        SV *item = settle(aTHX_ solv_send(self, "__next__", NULL, 0));
        if (!SvOK(item))
            break;
        av_push(pending, SvREFCNT_inc(item));
        SvTEMP_off(item);
    }
    return pending;
}

static U32 last_index(pTHX_ SV *array, MAGIC *magic PERL_UNUSED_DECL) {
    AV *pending = pending_items(aTHX_ array);
    if (!pending) {
        SV *limit = settle(aTHX_ solv_send(reference_to(aTHX_ array), "__len__", NULL, 0));
        return SvIV(limit) - 1;
    }
    return is_in_foreach(aTHX) && av_top_index(pending) >= 0 ? I32_MAX : av_top_index(pending);
}

static int fill_item(pTHX_ SV *array, MAGIC *magic PERL_UNUSED_DECL, SV *element, const char *key, I32 index) {
    PERL_UNUSED_ARG(key);
    AV *pending = pending_items(aTHX_ array);
    SV *item;
    if (!pending) {
        SV *id = sv_2mortal(newSViv(index));
        item = settle(aTHX_ solv_send(reference_to(aTHX_ array), "__getitem__", &id, 1));
    } else if (is_in_foreach(aTHX)) {
        item = sv_2mortal(av_shift(pending));
    } else {
        SV **found = av_fetch(pending, index, FALSE);
        item = found ? *found : &PL_sv_undef;
    }
    sv_setsv_flags(element, item, SV_NOSTEAL);
    SvREADONLY_on(element);
    return 1;
}

#define OWNS_HANDLE .svt_clear = refuse_removal, .svt_free = release, .svt_dup = disown, .svt_local = stay_behind
static const MGVTBL hash_table = {OWNS_HANDLE, .svt_copy = make_attribute};
static const MGVTBL array_table = {OWNS_HANDLE, .svt_copy = fill_item, .svt_len = last_index};
static const MGVTBL attribute_table = {.svt_get = get_attribute, .svt_set = set_attribute, .svt_clear = refuse_removal};

SV *shim_new_object(Handle *handle, const char *class, size_t length, Form form) {
    dTHX;
    SV *container = form == FORM_HASH ? (SV *)newHV() : (SV *)newAV();
    SV *object = sv_bless(newRV_noinc(container), gv_stashpvn(class, length, GV_ADD));
    if (form == FORM_WALK)
        sv_magicext(container, sv_2mortal((SV *)newAV()), PERL_MAGIC_ext, &pending_table, NULL, 0);
    const MGVTBL *table = form == FORM_HASH ? &hash_table : &array_table;
    sv_magicext(container, NULL, PERL_MAGIC_tied, table, (char *)handle, 0)->mg_flags |= MGf_COPY | MGf_DUP | MGf_LOCAL;
    return object;
}

Handle *shim_handle(SV *value) {
    if (!SvROK(value) || SvTYPE(SvRV(value)) < SVt_PVAV)
        return NULL;
    dTHX;
    SV *container = SvRV(value);
    MAGIC *magic = mg_findext(container, PERL_MAGIC_tied, SvTYPE(container) == SVt_PVAV ? &array_table : &hash_table);
    return magic ? (Handle *)magic->mg_ptr : NULL;
}
