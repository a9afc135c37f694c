/* What the C and the Rust halves of the module know of each other. perl.rs and lib.rs have the same declarations.
 *
 * Perl leaves a function by longjmp when it dies, which must not cross a Rust frame. So no shim_ function dies, and a
 * solv_ function reports a failure in its Outcome, for C to raise. */

#define PERL_NO_GET_CONTEXT
#include <EXTERN.h>
#include <perl.h>
#include <XSUB.h>

#ifndef sv_mortalcopy_flags /* Older Perls export the function without this name. */
#define sv_mortalcopy_flags(value, flags) Perl_sv_mortalcopy_flags(aTHX_ value, flags)
#endif
#ifndef newSVsv_nomg /* before Perl 5.30 */
#define newSVsv_nomg(value) SvREFCNT_inc(sv_mortalcopy_flags(value, SV_NOSTEAL))
#endif

typedef struct Handle Handle;
typedef struct Member Member;

/* How an object looks: a hash of attributes, an array by id, or an array of what an iterator yields. */
typedef enum { FORM_HASH, FORM_INDEXED, FORM_WALK } Form;

/* What the first argument of a sub is. */
typedef enum { ROLE_FUNCTION, ROLE_METHOD, ROLE_STATIC, ROLE_CONSTRUCTOR } Role;

typedef enum {
    SHAPE_UNDEF, SHAPE_SCALAR, SHAPE_ARRAY, SHAPE_CODE, SHAPE_GLOB, SHAPE_OVERLOADED, SHAPE_OTHER
} Shape;

typedef enum {
    GAVE_NOTHING, GAVE_SCALAR, GAVE_LIST, /* `value` is the result; a list is an array reference */
    FAILED, TIMED_OUT, MISUSED,           /* `value` is the message */
    DIED,                                 /* `value` is what Perl code died with */
    EXITED
} Status;

/* `value` is mortal. */
typedef struct { Status status; SV *value; } Outcome;

Outcome solv_call(const Member *member, SV *self, SV **args, size_t count);
Outcome solv_send(SV *self, const char *method, SV **args, size_t count);
Outcome solv_attribute(SV *self, const char *name, size_t length, SV *new_value);
bool solv_has_attribute(SV *self, const char *name, size_t length);
void solv_release(Handle *handle);
void solv_define_all(void);

/* Gives the result, or raises the failure. */
SV *settle(pTHX_ Outcome outcome);

/* For Storable. */
XS_EXTERNAL(name_the_tie);
XS_EXTERNAL(take_over);
