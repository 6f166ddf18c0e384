/* Fuzzing: damaged copies of sound inputs. A test calls one of these functions, once.
 *
 * An ordinary build makes `n_runs` inputs, always the same. In the build of build-aux/fuzz,
 * libFuzzer makes them until its time is up, and the call does not return. */
#pragma once

#include <glib.h>

typedef void TestTextFunc (const char *text, gpointer data);
typedef void TestBytesFunc (GBytes *bytes, gpointer data);

/* The samples end with NULL. `func` gets what reading the input as a text file would give. */
void test_fuzz (const char *const *samples, int n_runs, TestTextFunc *func, gpointer data);

/* `samples` is an array of GBytes. */
void test_fuzz_bytes (const GPtrArray *samples, int n_runs, TestBytesFunc *func, gpointer data);

/* Without the wait for the disk that a safe write has. */
void test_write_quickly (const char *path, const char *text);
