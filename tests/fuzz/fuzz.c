#include "fuzz.h"

#include "gridlock.h"

#include <stdio.h>

typedef struct
{
  TestTextFunc *func;
  gpointer data;
} Target;

static void
try_as_text (GBytes *bytes, gpointer data)
{
  const Target *target = data;
  g_autofree char *text = grl_file_decode_text (bytes, "x", NULL);

  if (text != NULL)
    target->func (text, target->data);
}

void
test_fuzz (const char *const *samples, int n_runs, TestTextFunc *func, gpointer data)
{
  g_autoptr (GPtrArray) bytes = g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref);

  for (; *samples != NULL; samples++)
    g_ptr_array_add (bytes, g_bytes_new (*samples, strlen (*samples)));
  test_fuzz_bytes (bytes, n_runs, try_as_text, &(Target){ func, data });
}

void
test_write_quickly (const char *path, const char *text)
{
  FILE *file = fopen (path, "we");

  g_assert_nonnull (file);
  fputs (text, file);
  g_assert_no_errno (fclose (file));
}
