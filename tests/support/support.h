/* What all tests share. */
#pragma once

#include "gridlock.h"

/* g_test_init, with the home, cache and temporary folders of each test kept to itself. */
void test_init (int *argc, char ***argv);

/* A path under ../shared. If there is nothing there, marks the test as skipped and gives NULL. */
char *test_shared_path (const char *relative);

/* A text file of the project, by its path from the top. */
char *test_read_source (const char *relative);

/* A path in a folder that is removed after the test, and the same with a file written there. */
char *test_scratch_path (const char *name);
char *test_scratch_file (const char *name, const char *contents);

/* Asserts that there is an error, and that its message matches a pattern with * and ?. */
#define assert_error_like(error, pattern)                                                          \
  G_STMT_START                                                                                     \
  {                                                                                                \
    g_assert_nonnull (error);                                                                      \
    if (!g_pattern_match_simple (pattern, (error)->message))                                       \
      g_assert_cmpstr ((error)->message, ==, pattern);                                             \
  }                                                                                                \
  G_STMT_END
