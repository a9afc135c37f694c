/* The whole life of a repository: life URL, in a scratch folder whose served/ is at that URL and has logo.png. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <syspkg.h>

static syspkg_ctx_t *ctx;
static int finished[SYSPKG_MSG_CFGPKG + 1];
static const char *greeting = "$(touch injected); 'hi'";
static char last_default[64];

#define CHECK(condition) \
  if (!(condition)) fprintf(stderr, "line %d: %s\n%s", __LINE__, #condition, ctx->message), exit(1)
#define OK(call) CHECK((call) == 0)
#define WORDS(...) ((char *[]){__VA_ARGS__, NULL})

static int is(const char *text, const char *expected) { return text && strcmp(text, expected) == 0; }

static void progress(int step, int numstep, int64_t curr, int64_t total, int msg) {
  CHECK(numstep == 0 || (step >= 1 && step <= numstep));
  finished[msg] += curr == total && total > 0;
}

static int conf(char *id, char *name, char *terms, int len, syspkg_input_t *input) {
  CHECK(is(id, "hello") && is(name, "Hallo") && len == 4 && (!terms || is(terms, "Be kind.")));
  CHECK(input[0].type == SYSPKG_FORM_STR && is(input[0].name, "Greeting") && is(input[0].desc, "What to say"));
  CHECK(input[1].type == SYSPKG_FORM_NUM && input[1].spec.num.min == 1 && input[1].spec.num.max == 9);
  CHECK(input[2].type == SYSPKG_FORM_CHK && input[3].type == SYSPKG_FORM_SEL && input[3].spec.sel.len == 2);
  snprintf(last_default, sizeof last_default, "%s", input[0].spec.str);
  input[0].value = strdup(greeting);
  input[1].value = strdup("7");
  input[2].value = input[2].spec.chk.enabled;
  input[3].value = input[3].spec.sel.opts[1];
  return 1;
}

static void put(const char *path, const char *text) {
  FILE *file = fopen(path, "w");
  CHECK(file && fputs(text, file) >= 0 && fclose(file) == 0);
}

/* With NULL: whether there is no such file. */
static int has(const char *path, const char *expected) {
  unsigned char *content;
  size_t len;
  int result = syspkg_readfileall(path, &content, &len) ? !expected : expected && is((char *)content, expected);
  free(content);
  return result;
}

static void build(const char *id, const char *version, const char *more) {
  char text[2048], path[64];
  snprintf(text, sizeof text, "rm -rf tree && mkdir -p tree/bin && printf %s >tree/bin/%s", version, id);
  OK(system(text));
  snprintf(text, sizeof text,
           "{\"id\": \"%s\", \"version\": \"%s\", \"url\": \"%s-$VERSION-$ARCH.zip\", \"category\": \"tools\", %s}", id,
           version, id, more);
  snprintf(path, sizeof path, "served/%s.json", id);
  put(path, text);
  OK(syspkg_build(ctx, path, 1, WORDS("any=tree")));
}

static const char *HELLO =
    "\"description\": [[\"en\", \"Hello\", \"Greets\"], [\"de\", \"Hallo\", \"Begruesst\"]], \"eula\": \"Be kind.\","
    "\"depends\": [\"libgreet 1.0.0\"], \"screenshots\": [{\"url\": \"logo.png\"}], \"postinst\": {\"env\": ["
    "{\"name\": \"TEXT\", \"type\": \"str\", \"default\": \"hi\", \"labels\": [[\"en\", \"Greeting\", \"What to say\"]]},"
    "{\"name\": \"COUNT\", \"type\": \"num\", \"default\": 1, \"min\": 1, \"max\": 9},"
    "{\"name\": \"LOUD\", \"type\": \"chk\", \"enabled\": \"on\", \"disabled\": \"off\"},"
    "{\"name\": \"TO\", \"type\": \"sel\", \"options\": [\"me\", \"all\"]}],"
    "\"commands\": [\"test -e bin/libgreet\","
    "\"printf '%s %s %s %s' \\\"$SYSPKG_TEXT\\\" $SYSPKG_COUNT $SYSPKG_LOUD $SYSPKG_TO >answers\"]}";
static const char *LIBGREET = "\"description\": [{\"0\": \"en\", \"1\": \"Library\", \"2\": \"Knows the words\"}]";

static void publish(void) {
  setenv("SYSPKG_HOME", "owner", 1);
  OK(syspkg_build(ctx, "served/list", 2, WORDS("served/index.html", "title=Greetings")));
  setenv("SYSPKG_HOME", "maintainer", 1);
}

static void make_certificates(void) {
  setenv("SYSPKG_HOME", "maintainer", 1);
  OK(syspkg_cert(ctx, "Test maintainer", "NL", 0));
  put("request.crt", ctx->cert);
  setenv("SYSPKG_HOME", "owner", 1);
  OK(syspkg_cert(ctx, "Test repository", "DE", 1));
  OK(syspkg_sign(ctx, "request.crt"));
  put("signed.crt", ctx->cert);
  setenv("SYSPKG_HOME", "maintainer", 1);
  OK(syspkg_cert(ctx, "signed.crt", NULL, 0));
}

static void look_around(void) {
  OK(syspkg_listrepo(ctx));
  CHECK(is(ctx->repos[0].cn, "Test repository") && ctx->repos[0].num == 2 && !ctx->repos[1].url);
  OK(syspkg_which(ctx, "bin/libg"));
  CHECK(is(ctx->packages[0]->id, "libgreet") && ctx->packages[0]->afirst == -1 && !ctx->packages[1]);
  OK(syspkg_search(ctx, 0, NULL, ctx->packages[0]->id, NULL));
  OK(syspkg_search(ctx, 0, "GRUESS", NULL, (int[]){ctx->packages[0]->idx, -1}));
  syspkg_package_t *hello = ctx->packages[0];
  CHECK(is(hello->maintainer, "Test maintainer") && is(hello->depends[0], "libgreet 1.0.0") && !hello->depends[1]);
  CHECK(hello->version == (1 << 20 | 2 << 10 | 3) && !hello->irelease && hello->afirst == hello->alast);

  unsigned *own = syspkg_loadattachment(hello->afirst, 0), *fitted = syspkg_loadattachment(hello->afirst, -1000);
  unsigned *stand_in = syspkg_loadattachment(-1, 16);
  CHECK(own[0] == 40 && own[1] == 20 && own[2 + 799] == 0xff102030 && stand_in[0] == 16);
  CHECK(fitted[0] == 255 && fitted[1] == 128 && fitted[2 + 1000] == 0xff302010 && !syspkg_loadattachment(99, 0));
  free(own), free(fitted), free(stand_in);
}

int main(int argc, char **argv) {
  char list[256], metajson[256];
  snprintf(list, sizeof list, "%s/list", argv[argc - 1]);
  snprintf(metajson, sizeof metajson, "%s/hello.json", argv[argc - 1]);
  setenv("SYSPKG_ROOT", "root", 1);
  setenv("LC_ALL", "de_AT.UTF-8", 1);
  ctx = syspkg_new(progress, conf);

  make_certificates();
  build("libgreet", "1.0.0", LIBGREET);
  build("hello", "1.2.3", HELLO);
  put("served/list", "hello.json\nlibgreet.json\n");
  publish();
  OK(syspkg_check(ctx, metajson));

  OK(syspkg_addrepo(ctx, list));
  OK(syspkg_update(ctx));
  CHECK(ctx->numpackages == 2 && ctx->numinst == 0 && is(ctx->message, ""));
  look_around();

  OK(syspkg_install(ctx, WORDS("hello"), 0));
  CHECK(is(ctx->installs[0]->id, "libgreet") && is(ctx->installs[1]->id, "hello") && !ctx->installs[2]);
  OK(syspkg_commit(ctx));
  CHECK(ctx->numinst == 2 && !ctx->installs[0] && has("root/bin/hello", "1.2.3"));
  CHECK(has("root/answers", "$(touch injected); 'hi' 7 on all") && has("root/injected", NULL));

  build("libgreet", "1.1.0", LIBGREET);
  publish();
  OK(syspkg_update(ctx));
  OK(syspkg_upgrade(ctx));
  CHECK(is(ctx->installs[0]->irelease, "1.0.0") && !ctx->installs[1]);
  OK(syspkg_commit(ctx));
  CHECK(has("root/bin/libgreet", "1.1.0"));

  greeting = "again";
  OK(syspkg_reconf(ctx, WORDS("hello")));
  CHECK(is(last_default, "$(touch injected); 'hi'") && has("root/answers", "again 7 on all"));

  setenv("SYSPKG_HOME", "owner", 1);
  OK(syspkg_revoke(ctx, "signed.crt"));
  publish();
  OK(syspkg_update(ctx));
  CHECK(ctx->numpackages == 0 && strstr(ctx->message, "has been revoked"));
  CHECK(syspkg_install(ctx, WORDS(metajson), 0) == ENOENT);

  OK(syspkg_remove(ctx, WORDS("hello", "Test repository"), 0));
  CHECK(ctx->removes[1] && !ctx->removes[2]);
  OK(syspkg_commit(ctx));
  CHECK(ctx->numinst == 0 && has("root/bin/libgreet", NULL) && syspkg_listrepo(ctx) == ENOENT);

  for (int msg = 0; msg <= SYSPKG_MSG_CFGPKG; msg++) CHECK(finished[msg]);
  return syspkg_free(ctx);
}
