/* Runs the built program, as a user would. A test that does names it in 'depends'. */
#pragma once

#include <json-glib/json-glib.h>

typedef struct
{
  int status;
  char *out, *err;
} TestRun;

char *test_program_path (void);

/* With these arguments, up to NULL, and no display. `input` may be NULL. */
TestRun *test_run (const char *input, ...) G_GNUC_NULL_TERMINATED;
TestRun *test_runv (const char *input, const char *const *arguments);
void test_run_free (TestRun *self);

/* The JSON object on a line of the output, counted from 0. */
JsonObject *test_run_json (const TestRun *self, int line);

/* Asserts the exit status, and that the output, or for status 2 the message, matches a pattern. */
#define assert_run(run, expected_status, pattern)                                                  \
  test_check_run (run, expected_status, pattern, G_STRLOC)
void test_check_run (const TestRun *self, int status, const char *pattern, const char *place);

/* Asserts that the text of a file matches a pattern. */
void assert_file (const char *path, const char *pattern);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TestRun, test_run_free)
