#include "cell/architecture.h"

#include "base/error.h"
#include "base/ints.h"
#include "base/text.h"
#include "cell/native.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MAX_STEPS 20
#define MAX_GEAR 4

const char *
grl_cell_layer_name (int layer)
{
  static const char *const names[] = { "", "device", "M0", "M1", "M2" };

  return names[layer];
}

void
grl_architecture_set (GrlArchitecture *self, GrlOptionId id, int layer, double value)
{
  for (int i = 0; i <= GRL_N_CELL_LAYERS; i++)
    if (layer == i || (layer == 0 && (i == 0 || grl_option_get (id)->layers >> i & 1)))
      self->value[id][i] = value;
}

gboolean
grl_architecture_has_option (const GrlArchitecture *self, GrlOptionId id)
{
  switch (id)
    {
    case GRL_OPTION_MAR:
    case GRL_OPTION_EOL_ADJACENT:
    case GRL_OPTION_PRL:
    case GRL_OPTION_SHR:
    case GRL_OPTION_GATE_CUT:
      return !grl_architecture_is_native (self);
    default:
      return id < GRL_OPTION_SPACE || grl_architecture_is_native (self);
    }
}

static gboolean
parse_key (const GrlArchitecture *self, const char *key, GrlOptionId *id, int *layer,
           GError **error)
{
  const char *dot = strchr (key, '.');
  g_autofree char *layer_name = dot != NULL ? g_strndup (key, dot - key) : NULL;
  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  g_autofree char *list = NULL;

  for (*id = 0; *id < GRL_N_OPTIONS; (*id)++)
    {
      const GrlOption *option = grl_option_get (*id);

      if (!grl_architecture_has_option (self, *id))
        continue;
      g_ptr_array_add (names, (char *) option->name);
      if (g_ascii_strcasecmp (dot != NULL ? dot + 1 : key, option->name) != 0)
        continue;
      *layer = 0;
      if (layer_name == NULL)
        return TRUE;
      for (*layer = 1; *layer <= GRL_N_CELL_LAYERS; (*layer)++)
        if (option->layers >> *layer & 1
            && (*layer != GRL_LAYER_M0 || !grl_architecture_is_native (self))
            && g_ascii_strcasecmp (layer_name, grl_cell_layer_name (*layer)) == 0)
          return TRUE;
      return grl_fail (error, GRL_ERROR_EDIT, _ ("rule %s has no value of its own on layer %s"),
                       option->name, layer_name);
    }
  list = grl_text_list (names, GRL_N_OPTIONS);
  return grl_fail (error, GRL_ERROR_EDIT, _ ("a cell has no rule %s; it has %s"), key, list);
}

static gboolean
parse_choice (const GrlOption *option, const char *text, double *value, GError **error)
{
  g_autofree char *list = g_strjoinv (", ", (char **) option->choices);

  for (int i = 0; option->choices[i] != NULL; i++)
    if (g_ascii_strcasecmp (option->choices[i], text) == 0)
      {
        *value = i;
        return TRUE;
      }
  return grl_fail (error, GRL_ERROR_EDIT, _ ("rule %s is one of %s, not %s"), option->name, list,
                   text);
}

static gboolean
parse_amount (const GrlArchitecture *self, GrlOptionId id, const char *text, double *value,
              GError **error)
{
  const GrlOption *option = grl_option_get (id);
  gboolean is_distance = option->kind == GRL_OPTION_IS_DISTANCE;
  gboolean is_whole = !is_distance || (!self->in_nm && id != GRL_OPTION_VR);
  int max = is_distance && !self->in_nm ? MAX_STEPS : option->max;

  if (grl_parse_number (text, value) && *value >= option->min && *value <= max
      && (!is_whole || *value == floor (*value)))
    return TRUE;
  return grl_fail (error, GRL_ERROR_EDIT,
                   is_whole ? _ ("rule %s takes a whole number from %d to %d, not %s")
                            : _ ("rule %s takes a number from %d to %d, not %s"),
                   option->name, option->min, max, text);
}

gboolean
grl_architecture_parse (GrlArchitecture *self, const char *key, const char *text, GError **error)
{
  GrlOptionId id;
  int layer = 0;
  double value = 0;

  if (!parse_key (self, key, &id, &layer, error))
    return FALSE;
  if (grl_option_get (id)->kind == GRL_OPTION_IS_CHOICE
          ? !parse_choice (grl_option_get (id), text, &value, error)
          : !parse_amount (self, id, text, &value, error))
    return FALSE;
  grl_architecture_set (self, id, layer, value);
  return TRUE;
}

gboolean
grl_architecture_set_gear (GrlArchitecture *self, const char *ratio, GError **error)
{
  g_auto (GStrv) parts = g_strsplit (ratio, ":", 2);
  gint64 cpp = grl_architecture_get (self, GRL_OPTION_CPP);
  int gates, tracks;

  if (g_strv_length (parts) != 2 || !grl_parse_int (parts[0], &gates)
      || !grl_parse_int (parts[1], &tracks) || gates < 1 || tracks < 1)
    return grl_fail (error, GRL_ERROR_EDIT, _ ("a gear ratio reads like 3:2, not %s"), ratio);
  if (cpp * tracks % gates != 0)
    return grl_fail (error, GRL_ERROR_EDIT,
                     _ ("at %s, a gate pitch of %d nm gives no whole number of nm for M1"), ratio,
                     (int) cpp);
  grl_architecture_set (self, GRL_OPTION_M1_PITCH, 0,
                        (int) MIN (cpp * tracks / gates, cpp * MAX_GEAR));
  return grl_architecture_validate (self, error);
}

GArray *
grl_architecture_list_rows (const GrlArchitecture *self, gboolean of_m1, gboolean of_m2)
{
  int middle = grl_architecture_get (self, GRL_OPTION_HEIGHT);
  int tracks = grl_architecture_get (self, GRL_OPTION_TRACKS);
  GArray *rows = grl_ints_new ();

  for (const int *row = self->m1_rows; of_m1 && *row != 0; row++)
    {
      grl_ints_add (rows, 2 * *row);
      grl_ints_add (rows, 2 * (middle - *row));
    }
  if (of_m1)
    grl_ints_add (rows, middle);
  for (int i = 0; of_m2 && i < tracks; i++)
    grl_ints_add (
        rows, middle + (2 * i + 1 - tracks) * grl_architecture_get (self, GRL_OPTION_TRACK_PITCH));
  grl_ints_make_set (rows);
  return rows;
}

static gboolean
validate_native (const GrlArchitecture *self, GError **error)
{
  g_autoptr (GArray) m1 = grl_architecture_list_rows (self, TRUE, FALSE);
  g_autoptr (GArray) all = grl_architecture_list_rows (self, TRUE, TRUE);
  int height = grl_architecture_get (self, GRL_OPTION_HEIGHT), n_rows = 0;
  double width = grl_architecture_size (self, GRL_SIZE_M1_WIDTH);
  gboolean fits =
      grl_ints_len (all) == grl_ints_len (m1) + grl_architecture_get (self, GRL_OPTION_TRACKS);

  if (!self->in_nm || grl_architecture_get (self, GRL_OPTION_M1_OFFSET) != 0
      || grl_architecture_get (self, GRL_OPTION_M1_PITCH)
             != grl_architecture_get (self, GRL_OPTION_CPP))
    return grl_fail (error, GRL_ERROR_EDIT,
                     _ ("a native stack has its rules in nm, and M1 on every gate with no offset"));
  for (; self->m1_rows[n_rows] != 0; n_rows++)
    fits &= 2 * self->m1_rows[n_rows] < height
            && (n_rows == 0 || self->m1_rows[n_rows] > self->m1_rows[n_rows - 1]);
  for (int i = 0; i < grl_ints_len (all); i++)
    fits &= grl_ints_at (all, i) - (i > 0 ? grl_ints_at (all, i - 1) : 0)
            > 2 * grl_architecture_size (self, GRL_SIZE_ENCLOSURE);
  if (!fits || grl_ints_at (all, 0) <= width + grl_architecture_size (self, GRL_SIZE_RAIL_WIDTH))
    return grl_fail (error, GRL_ERROR_EDIT,
                     _ ("m1_rows must ascend from the rail to the middle of the cell, and keep "
                        "clear of the rail and of the tracks of M2, which are an even number"));
  if (grl_architecture_get (self, GRL_OPTION_CONTACT_ROWS) > n_rows)
    return grl_fail (error, GRL_ERROR_EDIT, _ ("contact_rows is at most the number of m1_rows"));
  return TRUE;
}

gboolean
grl_architecture_validate (const GrlArchitecture *self, GError **error)
{
  int cpp = grl_architecture_get (self, GRL_OPTION_CPP);
  int pitch = grl_architecture_get (self, GRL_OPTION_M1_PITCH);

  for (GrlOptionId id = 0; id < GRL_N_OPTIONS; id++)
    if (self->value[id][0] < grl_option_get (id)->min)
      return grl_fail (error, GRL_ERROR_EDIT, _ ("the architecture does not give %s"),
                       grl_option_get (id)->name);
  if (2 * grl_architecture_get (self, GRL_OPTION_CONTACT_ROWS)
      > grl_architecture_get (self, GRL_OPTION_TRACKS))
    return grl_fail (error, GRL_ERROR_EDIT, _ ("contact_rows is at most half of tracks"));
  if (pitch * MAX_GEAR < cpp || pitch > 2 * cpp)
    return grl_fail (error, GRL_ERROR_EDIT, _ ("m1_pitch is from a quarter of cpp to twice cpp"));
  if (grl_architecture_get (self, GRL_OPTION_M1_OFFSET) >= pitch)
    return grl_fail (error, GRL_ERROR_EDIT, _ ("m1_offset must be less than m1_pitch"));
  return !grl_architecture_is_native (self) || validate_native (self, error);
}

char *
grl_architecture_format (const GrlArchitecture *self, GrlOptionId id, int layer)
{
  const GrlOption *option = grl_option_get (id);

  return g_strdup (option->kind == GRL_OPTION_IS_CHOICE
                       ? option->choices[grl_architecture_get (self, id)]
                       : grl_number (self->value[id][layer]).text);
}

char *
grl_architecture_describe (const GrlArchitecture *self, GrlOptionId id)
{
  const GrlOption *option = grl_option_get (id);
  g_autofree char *common = grl_architecture_format (self, id, 0);
  GString *text = g_string_new (NULL);

  g_string_printf (text, "%s=%s", option->name, common);
  for (int layer = 1; layer <= GRL_N_CELL_LAYERS; layer++)
    if (option->layers >> layer & 1 && self->value[id][layer] != self->value[id][0])
      g_string_append_printf (text, " %s.%s=%s", grl_cell_layer_name (layer), option->name,
                              grl_number (self->value[id][layer]).text);
  return g_string_free (text, FALSE);
}

gboolean
grl_architecture_is_strict (const GrlArchitecture *self, GrlOptionId id)
{
  const GrlOption *option = grl_option_get (id);

  if (!grl_architecture_has_option (self, id))
    return FALSE;
  if (option->kind != GRL_OPTION_IS_DISTANCE)
    return (grl_architecture_get (self, id) == 0) == (option->kind == GRL_OPTION_IS_FREEDOM);
  for (int layer = 1; layer <= GRL_N_CELL_LAYERS; layer++)
    if (self->value[id][layer] > 0)
      return TRUE;
  return FALSE;
}

void
grl_architecture_lift (GrlArchitecture *self, GrlOptionId id)
{
  grl_architecture_set (self, id, 0, grl_option_get (id)->kind == GRL_OPTION_IS_FREEDOM);
}

double
grl_architecture_size (const GrlArchitecture *self, GrlSizeId id)
{
  /* clang-format off */
  static const struct { GrlOptionId of; double share; } usual[GRL_N_SIZES] = {
    [GRL_SIZE_FIN_PITCH] = { GRL_OPTION_HEIGHT, 0.3 }, /* for all the fins of a finger */
    [GRL_SIZE_FIN_WIDTH] = { GRL_OPTION_CPP, 0.13 },
    [GRL_SIZE_GATE_WIDTH] = { GRL_OPTION_CPP, 0.36 },
    [GRL_SIZE_GATE_CUT] = { GRL_OPTION_TRACK_PITCH, 0.4 },
    [GRL_SIZE_ACTIVE_OFFSET] = { GRL_OPTION_HEIGHT, 0.1 },
    [GRL_SIZE_ACTIVE_EXTENSION] = { GRL_OPTION_CPP, 0.45 },
    [GRL_SIZE_TRENCH_WIDTH] = { GRL_OPTION_CPP, 0.42 },
    [GRL_SIZE_RAIL_WIDTH] = { GRL_OPTION_TRACK_PITCH, 0.5 },
    [GRL_SIZE_M0_WIDTH] = { GRL_OPTION_TRACK_PITCH, 0.5 },
    [GRL_SIZE_M1_WIDTH] = { GRL_OPTION_CPP, 0.33 },
    [GRL_SIZE_M2_WIDTH] = { GRL_OPTION_TRACK_PITCH, 0.5 },
    [GRL_SIZE_ENCLOSURE] = { GRL_OPTION_CPP, 0.04 },
  };
  /* clang-format on */
  int parts = id == GRL_SIZE_FIN_PITCH ? grl_architecture_get (self, GRL_OPTION_FINS) : 1;

  if (self->process.sizes[id] > 0)
    return self->process.sizes[id];
  return MAX (1, round (usual[id].share * grl_architecture_get (self, usual[id].of) / parts));
}

int
grl_architecture_offset_step (const GrlArchitecture *self)
{
  int a = grl_architecture_get (self, GRL_OPTION_CPP);
  int b = grl_architecture_get (self, GRL_OPTION_M1_PITCH);

  while (b != 0)
    {
      int rest = a % b;

      a = b;
      b = rest;
    }
  return a;
}

double
grl_architecture_legal_sites (const GrlArchitecture *self, int width)
{
  int cpp = grl_architecture_get (self, GRL_OPTION_CPP);
  int pitch = grl_architecture_get (self, GRL_OPTION_M1_PITCH);
  int offset = grl_architecture_get (self, GRL_OPTION_M1_OFFSET);
  int period = pitch / grl_architecture_offset_step (self);
  int n_legal = 0;

  /* The chip has an M1 track on the first gate of site 0. */
  for (int site = 0; site < period; site++)
    n_legal +=
        (site * cpp + offset) % pitch == 0 || ((site + width - 1) * cpp - offset) % pitch == 0;
  return (double) n_legal / period;
}
