#include "damage.h"
#include "fuzz.h"

void
test_fuzz_bytes (const GPtrArray *samples, int n_runs, TestBytesFunc *func, gpointer data)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (int run = 0; run < n_runs; run++)
    {
      g_autoptr (GBytes) input = test_damage (random, NULL, samples);

      func (input, data);
    }
}
