/* Random edits of every kind are made and undone on a design, while other threads read its older
 * states and let go of them. `build-aux/test --threads` runs this under ThreadSanitizer. */
#include "rich-design.h"

#include "check/update.h"
#include "io/design/design-export.h"
#include "model/design/changes.h"

#define N_READERS 3
#define OWN_SHAPES "u0" /* the instance that is reshaped, which no file can hold */

static GrlPoint
random_point (GRand *random, int low, int high)
{
  int x = g_rand_int_range (random, low, high);

  return (GrlPoint){ 50 * x, 50 * g_rand_int_range (random, low, high) };
}

static GrlBox
random_box (GRand *random, GrlBox near)
{
  GrlPoint at = random_point (random, 0, 8), size = random_point (random, 1, 12);

  return grl_box_move ((GrlBox){ 0, 0, size.x, size.y }, near.x0 + at.x - 200,
                       near.y0 + at.y - 200);
}

static const char *
one_of (GRand *random, const char *const *words)
{
  return words[g_rand_int_range (random, 0, (int) g_strv_length ((char **) words))];
}

#define ONE_OF(...) one_of (random, (const char *[]){ __VA_ARGS__, NULL })

/* Names a blockage, fill, strap or power via that is there, and returns its box. */
static GrlBox
add_fixture (GString *edit, const GrlDesign *design, GRand *random)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();

  grl_design_find_shapes (design, GRL_BOX_EVERYWHERE, GRL_ALL_PLANES, G_MAXUINT, shapes);
  for (guint tries = 0; tries < shapes->len; tries++)
    {
      const GrlShape *shape =
          grl_shapes_at (shapes, g_rand_int_range (random, 0, (int) shapes->len));
      const GrlSegment *power;

      if (shape->kind != GRL_SHAPE_BLOCKAGE && shape->kind != GRL_SHAPE_SPECIAL)
        continue;
      power = shape->net >= 0 ? grl_design_power_segment (design, shape->net, shape->item) : NULL;
      grl_edit_add_fixture (edit, design, shape,
                            power && power->kind == GRL_SEGMENT_VIA ? power : NULL);
      return shape->box;
    }
  return (GrlBox){ 0 };
}

/* Names a pin or obstructions, and returns a place near them. */
static GrlBox
add_part (GString *edit, const GrlDesign *design, GRand *random)
{
  const char *part = ONE_OF ("library pin GATE/A", "library pin GATE/Y", "library pin RAM/D",
                             "pin PIN/in", "library obstruction RAM", "library obstruction GATE",
                             "pin PIN/out", "pin " OWN_SHAPES "/A", "obstruction " OWN_SHAPES);
  GrlBox near = { 100, 300, 100, 300 };

  g_string_append_printf (edit, " %s", part);
  if (g_str_has_prefix (part, "pin "))
    grl_design_locate (design, part + strlen ("pin "), &near, NULL);
  return near;
}

static void
add_segments (GString *edit, const GrlDesign *design, GRand *random)
{
  GrlPoint at = random_point (random, 0, 200);

  grl_edit_add_point (g_string_append (edit, " wire m2"), design->tech, at);
  grl_edit_add_point (edit, design->tech, (GrlPoint){ at.x, random_point (random, 0, 200).y });
  g_string_append (edit,
                   ONE_OF ("", " ends 0,0.2", " mask 1 fixed", " rule wide", " rule default"));
  grl_edit_add_point (g_string_append (edit, " via via2"), design->tech, at);
  g_string_append (edit, ONE_OF ("", " turned E", " mask 21"));
  grl_edit_add_place (g_string_append (edit, " patch"), design->tech, GRL_METAL_PLANE (3),
                      random_box (random, grl_box_at (at)));
}

/* Puts something for a slot of a pattern. `near` is where the thing lies that the edit is about. */
static void
add_slot (GString *edit, const GrlDesign *design, const char *slot, GrlBox *near, GRand *random)
{
  g_autofree char *box = grl_box_to_microns (random_box (random, *near), design->tech);
  gboolean is_power = strstr (edit->str, "add strap") || strstr (edit->str, "add power");

  if (g_str_has_suffix (edit->str, "layers"))
    grl_edit_add_name (edit, ONE_OF ("m2", "m2:m3", "all"));
  else if (g_str_equal (slot, "NAME") || g_str_equal (slot, "MACRO"))
    grl_edit_add_name (edit, *slot == 'N' ? ONE_OF ("f0", "f1", "u0") : "GATE");
  else if (g_str_equal (slot, "CELL") && strstr (edit->str, "delete") != NULL)
    grl_edit_add_name (edit, ONE_OF ("f0", "f1", "u1"));
  else if (g_str_equal (slot, "FIXED"))
    *near = add_fixture (edit, design, random);
  else if (g_str_equal (slot, "PART"))
    *near = add_part (edit, design, random);
  else if (g_str_equal (slot, "SEGMENT…"))
    add_segments (edit, design, random);
  else if (g_str_equal (slot, "POINT"))
    grl_edit_add_point (edit, design->tech, random_point (random, 0, 160));
  else if (g_str_equal (slot, "OFFSET"))
    grl_edit_add_point (edit, design->tech, random_point (random, -8, 9));
  else if (g_str_equal (slot, "PLACE…"))
    g_string_append_printf (edit, " %s %s", ONE_OF ("m1", "m2", "m3"), box);
  else
    grl_edit_add_name (edit, g_str_equal (slot, "BOX")      ? box
                             : g_str_equal (slot, "CELL")   ? ONE_OF ("u0", "u1", "u2", "ram")
                             : g_str_equal (slot, "ORIENT") ? ONE_OF ("N", "W", "FS", "FE", "E")
                             : g_str_equal (slot, "LENGTH") ? "0.15"
                             : g_str_equal (slot, "VIA")    ? "via2"
                             : g_str_equal (slot, "SITES")  ? ONE_OF ("-2", "1")
                             : g_str_equal (slot, "RULE")   ? "SPACING"
                             : g_str_equal (slot, "NET")
                                 ? (is_power ? ONE_OF ("VDD", "VSS") : ONE_OF ("a", "b", "c"))
                                 : ONE_OF ("SPACING=0.12", "m2.SPACING=0.05"));
  if (g_str_equal (slot, "SITES"))
    g_string_append (edit, " sites");
}

static char *
random_edit (const GrlDesign *design, const char *pattern, GRand *random)
{
  g_auto (GStrv) parts = g_strsplit (pattern, " ", -1);
  GrlBox near = grl_box_at (random_point (random, 0, 200));
  GString *edit = g_string_new (NULL);

  if (g_str_has_prefix (pattern, "delete SEGMENT"))
    {
      int net = grl_design_find_net (design, ONE_OF ("a", "b", "c"));
      g_autoptr (GArray) rest = g_array_copy (grl_design_net (design, net)->wiring);

      if (rest->len > 0)
        g_array_remove_index (rest, g_rand_int_range (random, 0, (int) rest->len));
      grl_edit_add_rewiring (edit, design, net, rest);
      return g_string_free (edit, FALSE);
    }
  for (char **part = parts; *part != NULL; part++)
    {
      g_auto (GStrv) choices = g_strsplit (*part, "|", -1);

      if (g_ascii_isupper (**part))
        add_slot (edit, design, *part, &near, random);
      else
        grl_edit_add_name (edit, one_of (random, (const char *const *) choices));
    }
  return g_string_free (edit, FALSE);
}

static char *
describe (const GrlDesign *design)
{
  g_autofree char *shapes = test_design_shapes (design, GRL_BOX_EVERYWHERE, NULL);
  g_autofree char *nets = test_design_nets (design, NULL), *def = grl_design_to_def (design);
  g_autofree char *violations = test_design_violations (design);

  return g_strjoin ("\n", shapes, nets, def, violations, NULL);
}

/* A design, and what it was like when it was new. */
typedef struct
{
  GrlDesign *design;
  char *description;
} State;

static void
free_state (gpointer data)
{
  State *state = data;

  grl_design_unref (state->design);
  g_free (state->description);
  g_free (state);
}

static State *
new_state (GrlDesign *design, char *description)
{
  return g_memdup2 (&(State){ design, description }, sizeof (State));
}

typedef struct
{
  GAsyncQueue *queue;
  int is_over, n_read;
} Readers;

static gpointer
read_states (gpointer data)
{
  Readers *readers = data;

  for (;;)
    {
      gboolean was_over = g_atomic_int_get (&readers->is_over);
      State *state = g_async_queue_try_pop (readers->queue);
      g_autofree char *now = state ? describe (state->design) : NULL;

      if (state == NULL && was_over)
        return NULL;
      if (state == NULL)
        {
          g_usleep (100);
          continue;
        }
      g_assert_cmpstr (now, ==, state->description);
      grl_design_unref (test_design_edited (
          state->design,
          "flip macro ram; extend library pin GATE/A with m1 0,0,1,1; unroute net a"));
      g_atomic_int_inc (&readers->n_read);
      free_state (state);
    }
}

static void
assert_same_when_reloaded (const GrlDesign *design, GRand *random)
{
  g_autoptr (GrlDesign) again = test_design_reload (design);
  g_autofree char *nets = test_design_nets (design, OWN_SHAPES);
  g_autofree char *nets_again = test_design_nets (again, OWN_SHAPES);

  g_assert_cmpstr (nets, ==, nets_again);
  for (int i = 0; i < 6; i++)
    {
      GrlBox box = i == 0 ? GRL_BOX_EVERYWHERE
                          : grl_box_grow (grl_box_at (random_point (random, 0, 200)), 200 * i);
      g_autofree char *ours = test_design_shapes (design, box, OWN_SHAPES);
      g_autofree char *read = test_design_shapes (again, box, OWN_SHAPES);

      g_assert_cmpstr (ours, ==, read);
    }
}

/* Which rectangles of two shorted nets are also too near depends on metal far away. */
static gboolean
is_part_of_a_short (const GArray *markers, const GrlMarker *marker)
{
  for (guint i = 0; i < markers->len && g_str_equal (marker->rule, "SPACING"); i++)
    {
      const GrlMarker *other = grl_markers_at (markers, i);

      if (g_str_equal (other->rule, "short") && other->plane == marker->plane
          && grl_box_touches (other->box, marker->box))
        return TRUE;
    }
  return FALSE;
}

static char *
list_markers (const GArray *markers, const GrlTech *tech)
{
  GString *list = g_string_new (NULL);

  for (guint i = 0; i < markers->len; i++)
    {
      g_autofree char *text = grl_marker_describe (grl_markers_at (markers, i), tech);
      g_autofree char *box = grl_box_to_microns (grl_markers_at (markers, i)->box, tech);

      if (!is_part_of_a_short (markers, grl_markers_at (markers, i)))
        g_string_append_printf (list, "%s at %s\n", text, box);
    }
  return g_string_free (list, FALSE);
}

static void
assert_update_is_a_whole_check (const GrlDesign *design, const GrlDesign *other)
{
  g_autoptr (GArray) before = grl_design_check_all (other, NULL);
  g_autoptr (GArray) whole = grl_design_check_all (design, NULL);
  g_autoptr (GArray) updated = grl_design_check_update (design, other, before, NULL);
  g_autofree char *expected = list_markers (whole, design->tech);
  g_autofree char *found = list_markers (updated, design->tech);

  g_assert_cmpstr (found, ==, expected);
}

static void
test_storm (void)
{
  const int n_steps = g_test_thorough () ? 6000 : 500;
  g_autoptr (GRand) random = g_rand_new_with_seed (g_test_thorough () ? g_test_rand_int () : 1);
  g_autoptr (GPtrArray) history = g_ptr_array_new_with_free_func (free_state);
  g_autoptr (GAsyncQueue) queue = g_async_queue_new ();
  GrlDesign *base = test_rich_design (NULL, NULL);
  Readers readers = { queue };
  GThread *threads[N_READERS];
  guint64 applied = 0;
  int n_patterns = 1;

  while (grl_design_edit_pattern (n_patterns) != NULL)
    n_patterns++;
  g_ptr_array_add (history, new_state (base, describe (base)));
  for (int i = 0; i < N_READERS; i++)
    threads[i] = g_thread_new ("reader", read_states, &readers);
  for (int step = 0; step < n_steps; step++)
    {
      const State *old = history->pdata[g_rand_int_range (random, 0, (int) history->len)];
      const State *last = history->pdata[history->len - 1];
      int form = step % n_patterns, n_undone;
      g_autofree char *edit = random_edit (last->design, grl_design_edit_pattern (form), random);
      GrlDesign *design = grl_design_apply (last->design, edit, NULL);

      g_async_queue_push (queue,
                          new_state (grl_design_ref (old->design), g_strdup (old->description)));
      if (design == NULL)
        continue;
      g_test_message ("%s", edit);
      applied |= (guint64) 1 << form;
      g_ptr_array_add (history, new_state (design, describe (design)));
      assert_update_is_a_whole_check (design, last->design);
      assert_update_is_a_whole_check (old->design, design);
      if (step % 7 == 0)
        assert_same_when_reloaded (design, random);
      n_undone = g_rand_int_range (random, -70, 12);
      if (n_undone > 0)
        g_ptr_array_set_size (history, MAX (1, (int) history->len - n_undone));
    }
  g_ptr_array_set_size (history, 0);
  g_atomic_int_set (&readers.is_over, TRUE);
  for (int i = 0; i < N_READERS; i++)
    g_thread_join (threads[i]);
  g_assert_cmpint (g_atomic_int_get (&readers.n_read), ==, n_steps);
  g_assert_cmphex (applied, ==, ((guint64) 1 << n_patterns) - 1);
}

/* The file, and a line for each change that it is said to lack. */
static char *
export_text (const GrlDesign *design, const char *name)
{
  g_autoptr (GPtrArray) left_out = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *path = test_scratch_path (name);

  g_assert_true (grl_design_export (design, path, left_out, NULL));
  g_ptr_array_add (left_out, grl_file_read_text (path, NULL));
  g_ptr_array_add (left_out, NULL);
  return g_strjoinv ("\n", (char **) left_out->pdata);
}

/* Each file either differs from that of the design as it was read, or says that it lacks the edit.
 */
static void
test_no_edit_is_lost_in_silence (void)
{
  static const char *const names[] = { "out.def", "out.lef", "out.tcl" };
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  g_autoptr (GrlDesign) base = test_rich_design (NULL, NULL);
  g_autofree char *shapes = test_design_shapes (base, GRL_BOX_EVERYWHERE, NULL);

  for (guint form = 0; grl_design_edit_pattern (form) != NULL; form++)
    for (int n_tries = 0, n_made = 0; n_tries < 200 && n_made < 3; n_tries++)
      {
        g_autofree char *edit = random_edit (base, grl_design_edit_pattern (form), random);
        g_autoptr (GrlDesign) design = grl_design_apply (base, edit, NULL);
        g_autofree char *now =
            design ? test_design_shapes (design, GRL_BOX_EVERYWHERE, NULL) : NULL;

        if (now == NULL || g_str_equal (now, shapes))
          continue;
        n_made++;
        g_test_message ("%s", edit);
        for (guint i = 0; i < G_N_ELEMENTS (names); i++)
          {
            g_autofree char *before = export_text (base, names[i]);
            g_autofree char *after = export_text (design, names[i]);

            g_assert_false (g_str_equal (before, after));
          }
      }
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/design-storm/edit-undo-read", test_storm);
  g_test_add_func ("/design-storm/export", test_no_edit_is_lost_in_silence);
  return g_test_run ();
}
