/* Seeded fuzzing: damaged copies of sound inputs. */
#pragma once

#include <glib.h>

typedef void TestInputFunc (const char *text, gpointer data);

/* Calls `func` on `n_runs` damaged copies of the samples, which end with NULL. With
 * GRL_FUZZ_SECONDS set it goes on for that much processor time instead, from the test's random
 * seed, and keeps each input in the file that GRL_FUZZ_INPUT names, where a crash leaves it behind.
 */
void test_fuzz (const char *const *samples, int n_runs, TestInputFunc *func, gpointer data);

/* Without the wait for the disk that a safe write has. */
void test_write_quickly (const char *path, const char *text);
