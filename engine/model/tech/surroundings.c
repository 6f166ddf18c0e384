#include "model/tech/surroundings.h"

#include "model/design/floor.h"

static const char *const *
keep_names (GrlProblem *self, const char *const *names)
{
  guint n_names = g_strv_length ((char **) names);
  const char **kept = (const char **) grl_problem_keep_block (self, (gconstpointer) names,
                                                              (n_names + 1) * sizeof *names);

  for (guint i = 0; i < n_names; i++)
    kept[i] = grl_problem_keep (self, names[i]);
  return kept;
}

void
grl_problem_keep_surroundings (GrlProblem *self, const GrlSurroundings *surroundings)
{
  GrlSurroundings kept = *surroundings;

  kept.above = grl_problem_keep_block (self, kept.above, kept.n_above * sizeof (GrlShape));
  kept.generated =
      grl_problem_keep_block (self, kept.generated, kept.n_generated * sizeof (GrlShape));
  kept.freed = grl_problem_keep_block (self, kept.freed, kept.n_freed * sizeof (int));
  kept.floor = grl_problem_keep_block (self, kept.floor, kept.n_floor * sizeof (GrlFloorPart));
  kept.fillers = keep_names (self, kept.fillers);
  kept.unflippable = keep_names (self, kept.unflippable);
  kept.whole_pins = keep_names (self, kept.whole_pins);
  kept.far_nets = keep_names (self, kept.far_nets);
  self->surroundings = grl_problem_keep_block (self, &kept, sizeof kept);
}

void
grl_problem_note_library_change (GrlProblem *self, GrlLibraryChange change)
{
  g_autoptr (GArray) changes = g_array_new (FALSE, FALSE, sizeof change);
  GrlSurroundings kept;

  if (self->surroundings == NULL)
    return;
  kept = *self->surroundings;
  change.cell = grl_problem_keep (self, change.cell);
  change.pin = grl_problem_keep (self, change.pin);
  g_array_append_vals (changes, kept.library_changes, kept.n_library_changes++);
  g_array_append_val (changes, change);
  kept.library_changes = grl_problem_keep_block (self, changes->data, changes->len * sizeof change);
  self->surroundings = grl_problem_keep_block (self, &kept, sizeof kept);
}
