/* Hands a test to libFuzzer. build-aux/fuzz sets the environment:
 *
 *   GRL_FUZZ_CORPUS   a folder to write the samples to
 *   GRL_FUZZ_COMMAND  libFuzzer's command line, with each word on a line of its own
 *   GRL_FUZZ_SECONDS  of processor time, so that a busy machine does not shorten the run */
#include "damage.h"
#include "fuzz.h"

#include "gridlock.h"

#include <signal.h>
#include <stdlib.h>
#include <time.h>

/* libFuzzer has no header for these. */
int LLVMFuzzerRunDriver (int *argc, char ***argv, int (*run) (const guint8 *input, gsize size));
gsize LLVMFuzzerMutate (guint8 *input, gsize size, gsize most);
gsize LLVMFuzzerCustomMutator (guint8 *input, gsize size, gsize most, guint seed);

/* libFuzzer's callbacks take no data. */
static struct
{
  const GPtrArray *samples;
  TestBytesFunc *func;
  gpointer data;
  double seconds;
  char **argv;
} target;

/* Half the damage is to words, which keeps more inputs well-formed than damage to bytes does. */
gsize
LLVMFuzzerCustomMutator (guint8 *input, gsize size, gsize most, guint seed)
{
  g_autoptr (GRand) random = NULL;
  g_autoptr (GBytes) original = NULL, damaged = NULL;

  if (seed % 2 == 0 || size == 0)
    return LLVMFuzzerMutate (input, size, most);
  random = g_rand_new_with_seed (seed);
  original = g_bytes_new_static (input, size);
  damaged = test_damage (random, original, target.samples);
  size = MIN (g_bytes_get_size (damaged), most);
  memcpy (input, g_bytes_get_data (damaged, NULL), size);
  return size;
}

static int
run (const guint8 *input, gsize size)
{
  g_autoptr (GBytes) bytes = NULL;

  if ((double) clock () > target.seconds * CLOCKS_PER_SEC)
    (void) raise (SIGUSR1); /* libFuzzer's request to finish */
  bytes = g_bytes_new_static (input, size);
  target.func (bytes, target.data);
  return 0;
}

/* A fatal message of GLib's ends in a trap, but libFuzzer keeps the input only after an abort. */
static void
on_trap (int number)
{
  abort ();
}

void
test_fuzz_bytes (const GPtrArray *samples, int n_runs, TestBytesFunc *func, gpointer data)
{
  const char *corpus = g_getenv ("GRL_FUZZ_CORPUS"), *seconds = g_getenv ("GRL_FUZZ_SECONDS");
  const char *command = g_getenv ("GRL_FUZZ_COMMAND");
  int argc;

  if (corpus == NULL || command == NULL || seconds == NULL
      || !grl_parse_number (seconds, &target.seconds))
    g_error ("run this program through build-aux/fuzz");
  for (guint i = 0; i < samples->len; i++)
    {
      g_autofree char *path = g_strdup_printf ("%s/sample-%u", corpus, i);

      g_assert_true (grl_file_write_bytes (path, samples->pdata[i], NULL));
    }
  (void) signal (SIGTRAP, on_trap);
  target.samples = samples;
  target.func = func;
  target.data = data;
  target.argv = g_strsplit (command, "\n", -1);
  argc = (int) g_strv_length (target.argv);
  exit (LLVMFuzzerRunDriver (&argc, &target.argv, run));
}
