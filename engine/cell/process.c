#include "cell/process.h"

#include "base/error.h"
#include "base/text.h"

#include <glib/gi18n-lib.h>

#define MAX_SIZE 1000

static const char *const mask_names[GRL_N_MASKS + 1] = {
  "boundary", "nwell", "pselect", "nselect", "fin", "active", "gate", "gate_cut", "SDT",
  "LISD",     "LIG",   "CA",      "M0",      "V0",  "M1",     "V1",   "M2",
};

static const char *const size_names[GRL_N_SIZES + 1] = {
  "fin_pitch",    "fin_width",  "gate_width", "gate_cut", "active_offset", "active_extension",
  "trench_width", "rail_width", "m0_width",   "m1_width", "m2_width",      "enclosure",
};

static int
find (const char *const *names, const char *name)
{
  int i = 0;

  while (names[i] != NULL && g_ascii_strcasecmp (names[i], name) != 0)
    i++;
  return i;
}

const char *
grl_mask_name (GrlMask mask)
{
  return mask_names[mask];
}

guint
grl_masks_named_in (const char *rule)
{
  g_auto (GStrv) words = g_strsplit_set (rule, " .,:/-_", -1);
  guint masks = 0;

  for (char **word = words; *word != NULL; word++)
    masks |= 1u << find (mask_names, *word);
  return masks & ~(1u << GRL_N_MASKS);
}

void
grl_process_init (GrlProcess *self)
{
  *self = (GrlProcess){ 0 };
  for (GrlMask mask = 0; mask < GRL_N_MASKS; mask++)
    self->layers[mask].layer = (int) mask + 1;
}

static gboolean
refuse_key (const char *key, const char *const *names, GError **error)
{
  g_autofree char *list = g_strjoinv (", ", (char **) names);

  return grl_fail (error, GRL_ERROR_INPUT, _ ("%s is not one of %s"), key, list);
}

static gboolean
parse_number (const char *text, int *number)
{
  return text != NULL && grl_parse_int (text, number) && *number >= 0 && *number <= G_MAXINT16;
}

gboolean
grl_process_parse_layer (GrlProcess *self, const char *key, const char *text, GError **error)
{
  g_auto (GStrv) parts = g_strsplit (text, "/", 2);
  GrlMask mask = find (mask_names, key);
  GrlGdsLayer layer = { 0 };

  if (mask == GRL_N_MASKS && !g_str_equal (key, "label_type"))
    return refuse_key (key, mask_names, error);
  if (!parse_number (parts[0], &layer.layer)
      || (parts[1] != NULL && !parse_number (parts[1], &layer.datatype)))
    return grl_fail (error, GRL_ERROR_INPUT, _ ("a layer reads like 19/0, not %s"), text);
  if (mask == GRL_N_MASKS)
    self->label_type = layer.layer;
  else
    self->layers[mask] = layer;
  return TRUE;
}

gboolean
grl_process_parse_size (GrlProcess *self, const char *key, const char *text, GError **error)
{
  int id = find (size_names, key);

  if (id == GRL_N_SIZES)
    return refuse_key (key, size_names, error);
  if (!grl_parse_number (text, &self->sizes[id]) || self->sizes[id] < 1
      || self->sizes[id] > MAX_SIZE)
    return grl_fail (error, GRL_ERROR_INPUT, _ ("%s is from 1 to %d nm, not %s"), key, MAX_SIZE,
                     text);
  return TRUE;
}
