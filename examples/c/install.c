/* Adds a repository and installs a package from it, asking the user what the package wants to know.
 *
 *   cc install.c $(pkg-config --cflags --libs syspkg) -o install
 *   SYSPKG_ROOT=$PWD/root ./install https://example.org/packages/list hello
 */
#include <stdio.h>
#include <string.h>
#include <syspkg.h>

static void progress(int step, int numstep, int64_t curr, int64_t total, int msg) {
  if (msg == SYSPKG_MSG_UNPPKG && curr == total) printf("Unpacked %d of %d\n", step, numstep);
}

static const char *ask(const char *question) {
  static char line[256];
  printf("%s ", question);
  fflush(stdout);
  if (!fgets(line, sizeof line, stdin)) return "";
  line[strcspn(line, "\n")] = '\0';
  return line;
}

static int configure(char *id, char *name, char *terms, int len, syspkg_input_t *input) {
  printf("%s (%s)\n%s\n", name, id, terms ? terms : "");
  if (terms && strcmp(ask("Accept terms of use? Yes/No:"), "Yes") != 0) return 0;
  for (syspkg_input_t *field = input; len-- > 0; field++) {
    const char *answer = ask(field->name);
    if (!*answer) continue; /* the default */
    if (field->type == SYSPKG_FORM_CHK) {
      field->value = *answer == 'y' ? field->spec.chk.enabled : field->spec.chk.disabled;
    } else if (field->type == SYSPKG_FORM_SEL) {
      for (int at = 0; at < field->spec.sel.len; at++)
        if (strcmp(answer, field->spec.sel.opts[at]) == 0) field->value = field->spec.sel.opts[at];
    } else {
      field->value = strdup(answer);
    }
  }
  return 1;
}

int main(int argc, char **argv) {
  if (argc < 3) return fprintf(stderr, "usage: %s LIST PACKAGE...\n", argv[0]), 2;
  syspkg_ctx_t *ctx = syspkg_new(progress, configure);
  int error = syspkg_addrepo(ctx, argv[1]);
  if (!error || error == EEXIST) error = syspkg_update(ctx);
  if (!error) error = syspkg_install(ctx, argv + 2, 0);
  for (syspkg_package_t **package = ctx->installs; *package; package++)
    printf("Installing %s %s\n", (*package)->id, (*package)->release);
  if (!error) error = syspkg_commit(ctx);
  fputs(ctx->message, stderr);
  syspkg_free(ctx);
  return error != 0;
}
