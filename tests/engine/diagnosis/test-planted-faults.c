/* Faults that users meet, planted at seeded places. The first fix changes no rule and removes no
 * power: in a window, as `solve --fixes` gives it, and for a marker of a routed design. */
#include "applying.h"

#include "base/ints.h"
#include "check/update.h"
#include "design/write-back.h"
#include "model/design/edit.h"
#include "model/design/names.h"

enum
{
  N_PLACES = 2,
  N_THOROUGH_PLACES = 10,
  MOST_DRAWS = 400
};

/* The edit that plants a fault at the pin; NULL if the pin does not lend itself. */
typedef char *PlantFunc (const GrlDesign *design, GrlPinRef pin, GrlBox box);

typedef struct
{
  const char *design; /* in ../shared; NULL for the example, without its own faults */
  PlantFunc *plant;
} Case;

static char *
place_text (const GrlDesign *design, int plane, GrlBox box)
{
  GString *text = g_string_new (NULL);

  grl_edit_add_place (text, design->tech, plane, box);
  return g_string_free (text, FALSE);
}

static gboolean
is_macro (const GrlDesign *design, int component)
{
  return g_str_equal (grl_design_component (design, component)->macro->class, "BLOCK");
}

static char *
plant_blockage (const GrlDesign *design, GrlPinRef pin, GrlBox box)
{
  g_autofree char *place = place_text (design, GRL_METAL_PLANE (2),
                                       grl_box_grow (box, grl_tech_pitch (design->tech, 2)));

  return is_macro (design, pin.component) ? NULL : g_strconcat ("add blockage", place, NULL);
}

/* The largest via from the second layer up, on a short strap of the third. */
static char *
plant_power_via (const GrlDesign *design, GrlPinRef pin, GrlBox box)
{
  const GrlTech *tech = design->tech;
  const GrlViaType *best = NULL;
  GrlPoint at = { grl_box_centre (box).x / tech->grid * tech->grid,
                  grl_box_centre (box).y / tech->grid * tech->grid };
  int net = 0, reach = 2 * grl_tech_pitch (tech, 3), plane = GRL_METAL_PLANE (2);
  gboolean lies = tech->layers[3].direction == GRL_HORIZONTAL;
  GString *edit;
  GrlBox pad;

  for (int i = 0; i < (int) tech->vias->len; i++)
    if (grl_tech_via (tech, i)->layer == 2
        && (!best
            || grl_box_area (grl_via_type_box (grl_tech_via (tech, i), plane))
                   > grl_box_area (grl_via_type_box (best, plane))))
      best = grl_tech_via (tech, i);
  g_assert (best != NULL);
  while (!grl_design_net (design, net)->special)
    net++;
  pad = grl_box_move (grl_via_type_box (best, plane), at.x, at.y);
  if (is_macro (design, pin.component) || !grl_box_covers (grl_box_grow (pad, reach), box))
    return NULL;
  edit = g_string_new ("add power via");
  grl_edit_add_name (edit, best->name);
  grl_edit_add_point (edit, tech, at);
  g_string_append_printf (edit, " on %s; add strap", grl_design_net (design, net)->name);
  grl_edit_add_place (
      edit, tech, plane + 2,
      grl_box_grow_xy (grl_box_move (grl_via_type_box (best, plane + 2), at.x, at.y),
                       lies ? reach : 0, lies ? 0 : reach));
  g_string_append_printf (edit, " on %s", grl_design_net (design, net)->name);
  return g_string_free (edit, FALSE);
}

/* The cell on the left gets metal that reaches over the first pin of the one that abuts it. */
static char *
plant_overhang (const GrlDesign *design, GrlPinRef pin, GrlBox box)
{
  GrlBox outline = grl_component_outline (grl_design_component (design, pin.component));
  g_autoptr (GArray) near = grl_ints_new ();
  int pitch = grl_design_track_pitch (design);

  grl_design_find_components (
      design, grl_box_at ((GrlPoint){ outline.x0 - pitch, grl_box_centre (outline).y }), near);
  for (int i = 0; i < grl_ints_len (near) && box.x1 - outline.x0 <= 2 * pitch; i++)
    {
      const GrlComponent *left = grl_design_component (design, grl_ints_at (near, i));
      g_autofree char *name = grl_edit_quote (left->name);
      g_autofree char *place = place_text (
          design, GRL_METAL_PLANE (2),
          (GrlBox){ outline.x0, box.y0 - pitch / 2 / design->tech->grid * design->tech->grid,
                    box.x1, box.y1 + pitch / 2 / design->tech->grid * design->tech->grid });

      if (grl_component_outline (left).x1 == outline.x0 && !left->locked
          && left->macro->pins->len > 2 && strstr (left->macro->name, "FILL") == NULL
          && strstr (left->macro->name, "fill") == NULL)
        return g_strdup_printf ("extend obstruction %s with%s", name, place);
    }
  return NULL;
}

static char *
plant_offset (const GrlDesign *design, GrlPinRef pin, GrlBox box)
{
  g_autofree char *name = grl_edit_quote (grl_design_component (design, pin.component)->name);
  int by = MAX (grl_box_breadth (box) / 3 / design->tech->grid, 1) * design->tech->grid;

  return is_macro (design, pin.component) ? g_strdup_printf (
             "move macro %s by 0,%s", name, grl_tech_length (design->tech, by).text)
                                          : NULL;
}

static void
stop_search (const GrlFix *fix, gpointer cancellable)
{
  g_cancellable_cancel (cancellable);
}

/* Whatever is found later is ranked before the first only if it is smaller still. */
static void
check_window (const GrlCutout *cutout, const GrlAnswer *answer)
{
  g_autoptr (GCancellable) stop = g_cancellable_new ();
  g_autoptr (GPtrArray) fixes = grl_find_fixes (answer, stop_search, stop, &(GrlBudget){ stop });
  g_autoptr (GPtrArray) left_out = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GrlDesign) fixed = NULL;
  g_autoptr (GrlProblem) edited = NULL;
  g_autoptr (GError) error = NULL;
  const GrlFix *fix;

  g_assert_cmpuint (fixes->len, >, 0);
  fix = fixes->pdata[0];
  g_test_message ("  %s (%.0f ms)", fix->text, fix->ms);
  g_assert_false (fix->changes_rules);
  g_assert_cmpint (fix->size, <, GRL_SIZE_OF_A_REMOVAL);
  edited = grl_problem_apply (cutout->problem, fix->edit, &error);
  g_assert_no_error (error);
  fixed = grl_cutout_write_back (cutout, edited, NULL, left_out, &error);
  g_assert_no_error (error);
  g_assert_cmpuint (left_out->len, ==, 0);
  test_assert_keeps_power (cutout->design, fixed);
}

/* Returns FALSE if what was planted leaves the pin routable, or the place was not routable before.
 */
static gboolean
check_place (const GrlDesign *design, const GrlDesign *faulty, GrlPinRef pin)
{
  GrlCutoutPlan plan = { grl_design_box_around (
      design,
      grl_box_grow (grl_design_terminal_box (faulty, pin), 2 * grl_design_track_pitch (design)),
      GRL_WINDOW_TRACKS) };
  g_autoptr (GrlCutout) cutout = grl_cutout_new_with_care (faulty, &plan, NULL, NULL);
  g_autoptr (GrlAnswer) answer = grl_cutout_reroute (cutout, cutout->problem, NULL);
  int counts[GRL_N_DESIGN_FIX_KINDS] = { 0 };

  if (answer->conflict == NULL)
    return FALSE;
  g_test_message ("%s", answer->conflict->text);
  check_window (cutout, answer);
  if (grl_design_is_routed (design))
    grl_design_unref (test_close_design (faulty, counts));
  return TRUE;
}

static GrlDesign *
load (const Case *self)
{
  g_autoptr (GrlDesign) example = self->design == NULL ? test_example_design () : NULL;
  int counts[GRL_N_DESIGN_FIX_KINDS] = { 0 };

  return example != NULL ? test_close_design (example, counts) : test_shared_design (self->design);
}

static GArray *
list_pins (const GrlDesign *design, gboolean of_macros)
{
  GArray *pins = g_array_new (FALSE, FALSE, sizeof (GrlPinRef));

  for (int i = 0; i < (int) design->nets->len; i++)
    for (guint k = 0; grl_design_net_needs_routing (grl_design_net (design, i))
                      && k < grl_design_net (design, i)->terminals->len;
         k++)
      {
        GrlPinRef pin = grl_design_net_terminal (grl_design_net (design, i), k);

        if (pin.component != GRL_NONE && grl_design_component (design, pin.component)->placed
            && is_macro (design, pin.component) == of_macros)
          g_array_append_val (pins, pin);
      }
  return pins;
}

static void
test_case (gconstpointer data)
{
  const Case *self = data;
  g_autoptr (GrlDesign) design = load (self);
  g_autoptr (GArray) pins = design != NULL ? list_pins (design, self->plant == plant_offset) : NULL;
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  int n_wanted = g_test_thorough () ? N_THOROUGH_PLACES : N_PLACES, n_places = 0;

  if (design == NULL)
    return;
  for (int i = 0; i < MOST_DRAWS && n_places < n_wanted; i++)
    {
      GrlPinRef pin =
          g_array_index (pins, GrlPinRef, g_rand_int_range (random, 0, (int) pins->len));
      g_autofree char *edit = self->plant (design, pin, grl_design_terminal_box (design, pin));
      g_autoptr (GrlDesign) faulty = edit != NULL ? test_edit (design, "%s", edit) : NULL;

      if (faulty == NULL)
        continue;
      g_test_message ("%s", edit);
      n_places += check_place (design, faulty, pin);
    }
  g_assert_cmpint (n_places, >=, N_PLACES);
}

int
main (int argc, char **argv)
{
  static const struct
  {
    const char *name;
    Case test;
  } cases[] = {
    { "blockage/example", { NULL, plant_blockage } },
    { "blockage/nangate45", { "nangate45/gcd_nangate45.def", plant_blockage } },
    { "blockage/sky130", { "sky130hd/gcd_prefill.def", plant_blockage } },
    { "blockage/asap7", { "asap7/gcd_asap7_placed.def", plant_blockage } },
    { "power-via/example", { NULL, plant_power_via } },
    { "power-via/nangate45", { "nangate45/gcd_nangate45_preroute.def", plant_power_via } },
    { "power-via/sky130", { "sky130hd/gcd_prefill.def", plant_power_via } },
    { "power-via/asap7", { "asap7/aes_place.def", plant_power_via } },
    { "abutting/example", { NULL, plant_overhang } },
    { "abutting/nangate45", { "nangate45/gcd_nangate45.def", plant_overhang } },
    { "abutting/sky130", { "sky130hd/gcd_prefill.def", plant_overhang } },
    { "abutting/asap7", { "asap7/gcd_asap7_placed.def", plant_overhang } },
    { "macro/example", { NULL, plant_offset } },
    { "macro/asap7", { "asap7/riscv.def", plant_offset } },
  };

  test_init (&argc, &argv);
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = g_strconcat ("/planted-faults/", cases[i].name, NULL);

      g_test_add_data_func (path, &cases[i].test, test_case);
    }
  return g_test_run ();
}
