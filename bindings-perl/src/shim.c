/* The subs of the module, and Perl's macros as functions that Rust can call. */

#include "shim.h"

static void throw(pTHX_ const char *class, SV *message) {
    HV *error = newHV();
    SV *reference = sv_2mortal(newRV_noinc((SV *)error));
    hv_stores(error, "message", newSVsv(message));
    hv_stores(error, "report", newSVsv(mess_sv(message, FALSE)));
    croak_sv(sv_bless(reference, gv_stashpv(class, GV_ADD)));
}

SV *settle(pTHX_ Outcome outcome) {
    switch (outcome.status) {
    case FAILED: throw(aTHX_ "solv::Error", outcome.value); break;
    case TIMED_OUT: throw(aTHX_ "solv::Timeout", outcome.value); break;
    case MISUSED:
    case DIED: croak_sv(outcome.value);
    case EXITED: my_exit(STATUS_EXIT);
    default: break;
    }
    return outcome.value;
}

/* Fetching a tied value can die, so it is done before Rust is entered. And Perl's stack counts no references, so the
 * copies keep the arguments alive if a callback drops them. */
static void copy_arguments(pTHX_ SSize_t ax, SSize_t items) {
    for (SSize_t at = 0; at < items; at++) {
        SV *copy = sv_mortalcopy_flags(ST(at), SV_GMAGIC | SV_NOSTEAL);
        ST(at) = copy;
    }
}

static void call_member(pTHX_ CV *cv, Role role) {
    dXSARGS;
    copy_arguments(aTHX_ ax, items);
    SV *first = items ? ST(0) : &PL_sv_undef;
    /* A static member can be called with or without its class. */
    bool has_class = role >= ROLE_STATIC && SvOK(first) && sv_derived_from(first, "solv::Object");
    int skipped = has_class || (role == ROLE_METHOD && items);
    Outcome outcome = solv_call(XSANY.any_ptr, role == ROLE_METHOD ? first : NULL, &ST(skipped), items - skipped);
    SV *result = settle(aTHX_ outcome);
    if (role == ROLE_CONSTRUCTOR && has_class && SvROK(result))
        sv_bless(result, SvROK(first) ? SvSTASH(SvRV(first)) : gv_stashsv(first, GV_ADD));

    SP = PL_stack_base + ax - 1;
    if (outcome.status == GAVE_SCALAR)
        XPUSHs(result);
    if (outcome.status == GAVE_LIST)
        for (AV *list = (AV *)SvRV(result); av_top_index(list) >= 0;)
            mXPUSHs(av_shift(list));
    PUTBACK;
}

XS_INTERNAL(call_function) { call_member(aTHX_ cv, ROLE_FUNCTION); }
XS_INTERNAL(call_on_object) { call_member(aTHX_ cv, ROLE_METHOD); }
XS_INTERNAL(call_static) { call_member(aTHX_ cv, ROLE_STATIC); }
XS_INTERNAL(call_constructor) { call_member(aTHX_ cv, ROLE_CONSTRUCTOR); }

XS_INTERNAL(has_attribute) {
    dXSARGS;
    if (items != 2)
        croak_xs_usage(cv, "self, name");
    copy_arguments(aTHX_ ax, items);
    STRLEN length;
    const char *name = SvPV(ST(1), length);
    ST(0) = boolSV(solv_has_attribute(ST(0), name, length));
    XSRETURN(1);
}

/* The handshake comes first: in another Perl, even the stack lies elsewhere. */
XS_EXTERNAL(shim_boot) {
    dXSBOOTARGSAPIVERCHK;
    PERL_UNUSED_VAR(items);
    newXS("solv::Object::EXISTS", has_attribute, __FILE__);
    newXS("solv::_name_the_tie", name_the_tie, __FILE__);
    newXS("solv::_take_over", take_over, __FILE__);
    solv_define_all();
    Perl_xs_boot_epilog(aTHX_ ax);
}

void shim_define_sub(const char *name, const Member *member, Role role) {
    static const XSUBADDR_t entries[] = {call_function, call_on_object, call_static, call_constructor};
    dTHX;
    CvXSUBANY(newXS(name, entries[role], __FILE__)).any_ptr = (void *)member;
}

void shim_define_constant(const char *name, int value) {
    dTHX;
    SV *constant = get_sv(name, GV_ADD | GV_ADDMULTI);
    SvREADONLY_off(constant);
    sv_setiv(constant, value);
    SvREADONLY_on(constant);
}

void shim_derive(const char *isa) {
    dTHX;
    av_push(get_av(isa, GV_ADD), newSVpvs("solv::Object"));
}

/* Runs Perl code. `eval` stops a die, the new stack stops `last` and `goto`, and the jump buffer stops `exit`. */
Outcome shim_run(SV *function, SV *const *args, size_t count) {
    dTHX;
    dSP;
    dJMPENV;
    int jump;
    ENTER;
    SAVETMPS;
    save_scalar(PL_errgv);
    PUSHSTACKi(PERLSI_MAGIC);
    PUSHMARK(SP);
    for (size_t at = 0; at < count; at++)
        XPUSHs(args[at]);
    PUTBACK;
    JMPENV_PUSH(jump);
    if (!jump)
        call_sv(function, G_SCALAR | G_EVAL);
    JMPENV_POP;
    if (jump)
        return (Outcome){EXITED, NULL};
    bool died = SvROK(ERRSV) || SvTRUE(ERRSV);
    SV *answer = *PL_stack_sp--;
    SV *value = newSVsv_nomg(died ? ERRSV : answer);
    POPSTACK;
    FREETMPS;
    LEAVE;
    return (Outcome){died ? DIED : GAVE_SCALAR, sv_2mortal(value)};
}

SV *shim_sub(const char *name) { dTHX; return (SV *)get_cv(name, GV_ADD); }
bool shim_signal_is_pending(void) { dTHX; return PL_sig_pending; }

Shape shim_shape(SV *value) {
    if (isGV_with_GP(value))
        return SHAPE_GLOB;
    if (!SvROK(value))
        return SvOK(value) ? SHAPE_SCALAR : SHAPE_UNDEF;
    dTHX;
    switch (SvTYPE(SvRV(value))) {
    case SVt_PVGV:
    case SVt_PVIO: return SHAPE_GLOB;
    case SVt_PVCV: return SHAPE_CODE;
    default: break;
    }
    if (SvAMAGIC(value) && Gv_AMG(SvSTASH(SvRV(value))))
        return SHAPE_OVERLOADED;
    return SvTYPE(SvRV(value)) == SVt_PVAV ? SHAPE_ARRAY : SHAPE_OTHER;
}

bool shim_integer(SV *value, int64_t *number) {
    if (!SvIOK_notUV(value))
        return false;
    *number = SvIVX(value);
    return true;
}

/* These two take a value of SHAPE_SCALAR. */
const char *shim_bytes(SV *value, size_t *length) { dTHX; return SvPV_nomg(value, *length); }
bool shim_is_true(SV *value) { dTHX; return SvTRUE_nomg(value); }

/* Takes a reference to a plain array without holes. Gives NULL past its end. */
SV *shim_item(SV *list, size_t at) {
    dTHX;
    SV **item = av_fetch((AV *)SvRV(list), at, FALSE);
    return item ? *item : NULL;
}

SV *shim_new_undef(void) { dTHX; return newSV(0); }
SV *shim_new_bool(bool value) { dTHX; return newSVsv(boolSV(value)); }
SV *shim_new_int(int64_t number) { dTHX; return newSViv(number); }
SV *shim_new_unsigned(uint64_t number) { dTHX; return newSVuv(number); }
SV *shim_new_bytes(const char *bytes, size_t length) { dTHX; return newSVpvn(length ? bytes : "", length); }
SV *shim_new_list(void) { dTHX; return newRV_noinc((SV *)newAV()); }
SV *shim_copy(SV *value) { dTHX; return newSVsv_nomg(value); }
SV *shim_mortal(SV *value) { dTHX; return sv_2mortal(value); }
void shim_push(SV *list, SV *item) { dTHX; av_push((AV *)SvRV(list), item); }

/* A destructor can run any code, so it waits for the end of the statement, if there is one. */
void shim_release(SV *value) {
    dTHX;
    if (PL_phase == PERL_PHASE_DESTRUCT)
        SvREFCNT_dec(value);
    else
        sv_2mortal(value);
}
