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

/* A loop that goes backwards does not count, since it needs all items. */
static bool is_in_foreach(pTHX) {
    return PL_op && PL_op->op_type == OP_ITER && !(PL_op->op_private & OPpITER_REVERSED);
}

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

static void own(pTHX_ SV *container, Handle *handle) {
    const MGVTBL *table = SvTYPE(container) == SVt_PVAV ? &array_table : &hash_table;
    sv_magicext(container, NULL, PERL_MAGIC_tied, table, (char *)handle, 0)->mg_flags |= MGf_COPY | MGf_DUP | MGf_LOCAL;
}

SV *shim_new_object(Handle *handle, const char *class, size_t length, Form form) {
    dTHX;
    SV *container = form == FORM_HASH ? (SV *)newHV() : (SV *)newAV();
    SV *object = sv_bless(newRV_noinc(container), gv_stashpvn(class, length, GV_ADD));
    if (form == FORM_WALK)
        sv_magicext(container, sv_2mortal((SV *)newAV()), PERL_MAGIC_ext, &pending_table, NULL, 0);
    own(aTHX_ container, handle);
    return object;
}

static MAGIC *owning_magic(pTHX_ SV *value) {
    PERL_UNUSED_CONTEXT;
    if (!SvROK(value) || SvTYPE(SvRV(value)) < SVt_PVAV)
        return NULL;
    SV *container = SvRV(value);
    return mg_findext(container, PERL_MAGIC_tied, SvTYPE(container) == SVt_PVAV ? &array_table : &hash_table);
}

Handle *shim_handle(SV *value) {
    dTHX;
    MAGIC *magic = owning_magic(aTHX_ value);
    return magic ? (Handle *)magic->mg_ptr : NULL;
}

/* Storable stores what a hash is tied to, and cannot do with the null that means "itself". */
XS_EXTERNAL(name_the_tie) {
    dXSARGS;
    MAGIC *magic = items == 1 ? owning_magic(aTHX_ ST(0)) : NULL;
    if (!magic)
        croak_xs_usage(cv, "object");
    if (!magic->mg_obj) {
        magic->mg_obj = sv_rvweaken(newRV_inc(SvRV(ST(0))));
        magic->mg_flags |= MGf_REFCOUNTED;
    }
    XSRETURN_EMPTY;
}

/* Makes the empty hash that Storable has blessed into the object that the second argument was. */
XS_EXTERNAL(take_over) {
    dXSARGS;
    MAGIC *magic = items == 2 ? owning_magic(aTHX_ ST(1)) : NULL;
    if (!magic || !SvROK(ST(0)) || SvTYPE(SvRV(ST(0))) != SVt_PVHV || mg_find(SvRV(ST(0)), PERL_MAGIC_tied))
        croak_xs_usage(cv, "empty_hash, object");
    own(aTHX_ SvRV(ST(0)), (Handle *)magic->mg_ptr);
    magic->mg_ptr = NULL;
    XSRETURN_EMPTY;
}
