/* A macro's findings in few words. */
#include "design/access/macro.h"

#include "base/ints.h"
#include "design/access/describe.h"

#include <glib/gi18n-lib.h>

enum
{
  MOST_RANGES = 4,
  MOST_NAMES = 3
};

static char *
list_ranges (const GArray *offsets, const GrlTech *tech)
{
  g_autoptr (GPtrArray) ranges = g_ptr_array_new_with_free_func (g_free);

  for (int first = 0, last; first < grl_ints_len (offsets); first = last + 1)
    {
      for (last = first;
           last + 1 < grl_ints_len (offsets)
           && grl_ints_at (offsets, last + 1) == grl_ints_at (offsets, last) + tech->grid;)
        last++;
      g_ptr_array_add (
          ranges, g_strconcat (grl_tech_length (tech, grl_ints_at (offsets, first)).text,
                               last > first ? "–" : NULL,
                               grl_tech_length (tech, grl_ints_at (offsets, last)).text, NULL));
    }
  return grl_text_list (ranges, MOST_RANGES);
}

char *
grl_access_describe_offsets (const GrlAccess *self, const GrlTech *tech)
{
  g_autoptr (GPtrArray) parts = g_ptr_array_new_with_free_func (g_free);
  int n_off = self->n_off_track[0] + self->n_off_track[1], n_pins = (int) self->pins->len;
  g_autofree char *places = NULL;

  if (self->offsets[0] == NULL)
    return NULL;
  for (int i = 0; i < 2; i++)
    {
      GrlDirection way = i == 0 ? GRL_VERTICAL : GRL_HORIZONTAL;
      g_autofree char *ranges = list_ranges (self->offsets[way], tech);

      if (self->offsets[way]->len > 0
          && grl_ints_len (self->offsets[way]) < self->period[way] / tech->grid)
        /* Translators: an axis, offsets along it, and the distance after which they repeat. */
        g_ptr_array_add (parts,
                         g_strdup_printf (_ ("%s = %s (modulo %s)"), i == 0 ? "x" : "y", ranges,
                                          grl_tech_length (tech, self->period[way]).text));
    }
  places = grl_text_list (parts, parts->len);
  if (parts->len == 0)
    return g_strdup_printf (_ ("Wherever it lies, %d of %d pins are on tracks."), n_pins - n_off,
                            n_pins);
  if (n_off == 0)
    return g_strdup_printf (_ ("All pins are on tracks with the lower left corner at %s µm."),
                            places);
  return g_strdup_printf (
      _ ("At best %d of %d pins are on tracks, with the lower left corner at %s µm."),
      n_pins - n_off, n_pins, places);
}

char *
grl_describe_pin_violation (const GrlTech *tech, const GrlDrcViolation *violation,
                            const GrlShape *other)
{
  const char *layer = grl_tech_plane_name (tech, violation->plane);
  GString *text = g_string_new (NULL);

  if (violation->rule == GRL_NO_RULE)
    g_string_printf (text, _ ("An obstruction touches it on %s"), layer);
  else if (other == NULL)
    g_string_printf (text, _ ("By itself it breaks %s on %s"), grl_rule_get (violation->rule)->name,
                     layer);
  else
    g_string_printf (text,
                     grl_shape_is_keepout (other) ? _ ("It breaks %s on %s against an obstruction")
                     : other->supply              ? _ ("It breaks %s on %s against a power pin")
                                                  : _ ("It breaks %s on %s against another pin"),
                     grl_rule_get (violation->rule)->name, layer);
  if (violation->needed > 0)
    g_string_append_printf (
        text,
        grl_rule_has (violation->rule, GRL_TRAIT_SQUARE_MICRONS) ? _ (" (%s µm², needs %s)")
                                                                 : _ (" (%s µm, needs %s)"),
        grl_number (violation->actual).text, grl_number (violation->needed).text);
  return g_string_free (g_string_append_c (text, '.'), FALSE);
}

static void
clear_group (gpointer data)
{
  GrlPinGroup *self = data;

  g_free (self->title);
  g_free (self->names);
  g_free (self->text);
}

static int
compare_groups (gconstpointer a, gconstpointer b)
{
  return ((const GrlPinGroup *) b)->fails - ((const GrlPinGroup *) a)->fails;
}

GArray *
grl_access_group_pins (const GrlAccess *self, const GrlMacro *macro)
{
  GArray *groups = g_array_new (FALSE, FALSE, sizeof (GrlPinGroup));
  g_autofree guint8 *taken = g_new0 (guint8, self->pins->len);

  g_array_set_clear_func (groups, clear_group);
  for (guint first = 0; first < self->pins->len; first++)
    {
      const GrlPinAccess *pin = grl_access_pin (self, first);
      g_autoptr (GPtrArray) names = g_ptr_array_new ();
      g_autofree char *some = NULL;
      GrlPinGroup group = { .first = first, .fails = pin->cause != GRL_PIN_FINE };

      for (guint i = first; i < self->pins->len && !(taken[first] && names->len == 0); i++)
        if (g_strcmp0 (grl_access_pin (self, i)->finding, pin->finding) == 0
            && g_strcmp0 (grl_access_pin (self, i)->remark, pin->remark) == 0)
          {
            taken[i] = TRUE;
            g_ptr_array_add (names,
                             (char *) grl_macro_pin (macro, grl_access_pin (self, i)->pin)->name);
          }
      if (names->len == 0 || pin->finding == NULL)
        continue;
      some = grl_text_list (names, MOST_NAMES);
      group.title = names->len > MOST_NAMES ? g_strdup_printf (_ ("%u pins (%s)"), names->len, some)
                                            : g_strdup (some);
      group.names = grl_text_list (names, names->len);
      group.text = grl_pin_access_describe (pin);
      g_array_append_val (groups, group);
    }
  g_array_sort (groups, compare_groups);
  return groups;
}
