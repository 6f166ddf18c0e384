#include "io/design/scan-tcl.h"

#include "base/ints.h"
#include "design/before/pin-alone.h"
#include "design/scan-private.h"
#include "io/design/design-export.h"
#include "model/design/edit.h"
#include "model/design/names.h"

#include <glib/gi18n-lib.h>

#define PADDING_SITES 1

/* A backslash would carry the comment on to the next line. */
static void
append_comment (GString *text, const char *comment)
{
  g_autofree char *printable = grl_text_printable (comment);

  g_string_append_printf (text, "# %s\n", g_strdelimit (printable, "\n\\", ' '));
}

/* Each fix was tried on the design as it came. After others it may be needless, or do harm, as when
 * both cells of a short move the same way. */
static GrlDesign *
apply_fix (const GrlAlarm *alarm, const GrlDesign *design, gboolean is_first, GPtrArray *left_out)
{
  gboolean is_in_doubt = !is_first && alarm->bottleneck == NULL;
  g_autoptr (GrlDesign) next = NULL;

  if (alarm->fix == NULL || (is_in_doubt && grl_alarm_is_cured (alarm, design)))
    return NULL;
  next = grl_design_apply (design, alarm->fix, NULL);
  if (next != NULL && (!is_in_doubt || grl_alarm_is_cured (alarm, next)))
    return g_steal_pointer (&next);
  grl_note_left_out (left_out, _ ("The fix “%s” does not work after the others."), alarm->fix);
  return NULL;
}

static void
append_fixes (GString *text, const GrlScan *scan, const GrlDesign *design)
{
  g_autoptr (GrlDesign) fixed = grl_design_ref (design);
  g_autoptr (GPtrArray) left_out = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *commands = NULL;

  for (guint i = 0; i < scan->alarms->len; i++)
    {
      const GrlAlarm *alarm = scan->alarms->pdata[i];
      GrlDesign *next = apply_fix (alarm, fixed, fixed == design, left_out);

      append_comment (text, alarm->cause);
      append_comment (text, alarm->advice);
      if (next == NULL)
        continue;
      if (next->tech != fixed->tech || strstr (alarm->fix, " library ") != NULL)
        grl_note_left_out (left_out, _ ("This script cannot hold the fix “%s”."), alarm->fix);
      grl_design_unref (fixed);
      fixed = next;
    }
  commands = grl_design_to_tcl (fixed, left_out);
  for (guint i = 0; i < left_out->len; i++)
    append_comment (text, left_out->pdata[i]);
  g_string_append (text, commands);
}

static void
append_keepout (GString *text, const GrlDesign *design, GrlBox box, GHashTable *written)
{
  GrlBox on_die = grl_box_intersection (box, design->die);
  const int corners[] = { on_die.x0, on_die.y0, on_die.x1, on_die.y1 };

  if (grl_box_is_empty (on_die) || grl_box_breadth (on_die) == 0
      || !g_hash_table_add (written, grl_box_to_microns (on_die, design->tech)))
    return;
  g_string_append (text, "odb::dbBlockage_create $block");
  for (guint i = 0; i < G_N_ELEMENTS (corners); i++)
    g_string_append_printf (text, " [expr {round(%s * $dbu)}]",
                            grl_tech_length (design->tech, corners[i]).text);
  g_string_append_c (text, '\n');
}

/* A list of ints: the movable cells of the pins that a place names. */
static GArray *
list_cells (const GrlDesign *design, const GrlMarker *place)
{
  g_autoptr (GArray) near = grl_ints_new ();
  GArray *cells = grl_ints_new ();

  grl_design_find_components (design, place->box, near);
  for (int i = 0; i < grl_ints_len (near); i++)
    {
      const GrlComponent *cell = grl_design_component (design, grl_ints_at (near, i));
      gboolean is_named = FALSE;

      for (GStrv name = place->nets; *name != NULL; name++)
        is_named |= g_str_has_prefix (*name, cell->name)
                    && strrchr (*name, '/') == *name + strlen (cell->name);
      if (is_named && !cell->locked && grl_component_is_small (design, grl_ints_at (near, i)))
        grl_ints_add (cells, grl_ints_at (near, i));
    }
  return cells;
}

/* Cells make way for each other by padding. A keep-out holds them off what they cannot push aside.
 */
static void
append_place (GString *text, const GrlDesign *design, const GrlMarker *place, const GrlAlarm *alarm,
              GHashTable *written)
{
  g_autoptr (GArray) cells = list_cells (design, place);
  gboolean pads = alarm == NULL
                  || (alarm->actor == GRL_ACTOR_PLACEMENT && alarm->remedy == GRL_REMEDY_OBSTACLE);

  if (alarm != NULL && alarm->bottleneck != NULL
      && grl_bottleneck_chief_gap (alarm->bottleneck) == NULL)
    return;
  if (alarm != NULL && alarm->bottleneck != NULL)
    append_keepout (text, design, grl_design_box_around (design, place->box, GRL_WINDOW_TRACKS),
                    written);
  else if (alarm != NULL && !pads && alarm->remedy == GRL_REMEDY_OBSTACLE && alarm->fix == NULL
           && cells->len > 0)
    append_keepout (text, design, place->box, written);
  if (alarm != NULL && alarm->kind == GRL_ALARM_REPORTED)
    grl_design_find_components (design, place->box, cells);
  for (int i = 0; i < grl_ints_len (cells) && (pads || alarm->kind == GRL_ALARM_REPORTED); i++)
    {
      const GrlComponent *cell = grl_design_component (design, grl_ints_at (cells, i));
      g_autofree char *name = grl_tcl_quote (cell->name);

      if (!cell->locked && grl_component_is_small (design, grl_ints_at (cells, i))
          && g_hash_table_add (written, g_strconcat (" ", cell->name, NULL)))
        g_string_append_printf (text, "dpl::set_padding_inst [$block findInst %s] %d %d\n", name,
                                PADDING_SITES, PADDING_SITES);
    }
}

char *
grl_scan_to_tcl (const GrlScan *scan, const GrlDesign *design)
{
  g_autoptr (GHashTable) written = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  GString *text = g_string_new (NULL);

  append_fixes (text, scan, design);
  for (guint i = 0; i < scan->places->len; i++)
    {
      const GrlMarker *place = grl_markers_at (scan->places, i);

      if (grl_remedy_from_name (place->rule) >= GRL_REMEDY_CONGESTION)
        append_place (text, design, place, grl_alarms_find (scan->alarms, place), written);
    }
  return g_string_free (text, FALSE);
}
