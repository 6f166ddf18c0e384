/* A clip's grid is five numbers. Any other lists its coordinates, and what each layer has of them.
 */
#include "io/clip/document.h"

#include "base/ints.h"
#include "model/tech/real.h"

#include <glib/gi18n-lib.h>

static void
write_missing (GrlJson *json, const char *key, const guint8 *has, int first, int end)
{
  g_autoptr (GArray) missing = grl_ints_new ();

  for (int i = first; i < end; i++)
    if (!has[i])
      grl_ints_add (missing, i);
  if (missing->len > 0)
    grl_json_ints (json, key, grl_ints_data (missing), grl_ints_len (missing));
}

/* In a window of a design, the shapes of via are some of the technology's. */
static void
write_vias (GrlJson *json, const GrlLayer *layer)
{
  grl_json_begin_array (json, "vias");
  for (int shape = 0; shape < layer->n_via_shapes; shape++)
    grl_json_int (json, NULL, layer->vias[shape].type);
  grl_json_end (json);
}

static void
write_layer (GrlJson *json, const GrlGrid *grid, const GrlLayer *layer)
{
  grl_json_begin_object (json, NULL);
  grl_json_string (json, "name", layer->name);
  grl_json_bool (json, "vertical", layer->direction == GRL_VERTICAL);
  grl_json_flag (json, "pins_only", layer->pins_only);
  grl_json_flag (json, "two_way", layer->two_way);
  grl_json_int (json, "pitch", layer->pitch);
  if (grid->tech != NULL)
    write_vias (json, layer);
  else
    grl_json_int (json, "via_shapes", layer->n_via_shapes);
  write_missing (json, "without_rows", layer->has_row, 0, grid->n_rows);
  write_missing (json, "without_columns", layer->has_col, -grid->margin,
                 grid->n_cols + grid->margin);
  grl_json_end (json);
}

void
grl_document_write_grid (GrlJson *json, const GrlGrid *grid)
{
  gboolean is_clip = grl_grid_is_clip (grid);

  grl_json_begin_object (json, "grid");
  if (!is_clip)
    grl_json_spread (json);
  grl_json_int (json, "margin", grid->margin);
  grl_json_int (json, "tracks_per_row", grid->tracks_per_row);
  if (is_clip)
    {
      grl_json_int (json, "placement_rows", grid->n_rows / (grid->tracks_per_row + 1));
      grl_json_int (json, "columns", grid->n_cols);
      grl_json_int (json, "layers", grid->n_layers);
    }
  else
    {
      grl_json_ints (json, "x", grid->x - grid->margin, grid->n_cols + 2 * grid->margin);
      grl_json_ints (json, "y", grid->y, grid->n_rows);
      grl_json_begin_array (json, "layers");
      grl_json_spread (json);
      for (int i = 1; i <= grid->n_layers; i++)
        write_layer (json, grid, &grid->layers[i]);
      grl_json_end (json);
    }
  grl_json_end (json);
}

static void
read_missing (GrlJsonReader *reader, JsonObject *object, const char *key, guint8 *has, int first,
              int end)
{
  g_autoptr (GArray) missing = grl_json_take_list (reader, object, key);

  for (int i = 0; i < grl_ints_len (missing); i++)
    if (grl_ints_at (missing, i) >= first && grl_ints_at (missing, i) < end)
      has[grl_ints_at (missing, i)] = FALSE;
    else
      grl_json_reader_fail (reader, object, _ ("\"%s\" lists %d, which is not on the grid"), key,
                            grl_ints_at (missing, i));
}

static void
read_vias (GrlJsonReader *reader, JsonObject *object, GrlGrid *grid, int layer)
{
  g_autoptr (GArray) types = grl_json_take_list (reader, object, "vias");

  grid->layers[layer].n_via_shapes = 0;
  for (int i = 0; i < grl_ints_len (types); i++)
    {
      int type = grl_ints_at (types, i);

      if (i < GRL_MAX_VIA_SHAPES && type >= 0 && type < (int) grid->tech->vias->len
          && grl_via_type_leads_up (grl_tech_via (grid->tech, type), layer))
        grl_grid_offer_via (grid, type);
      else
        grl_json_reader_fail (reader, object, _ ("via %d does not lead up from layer %s"), type,
                              grid->layers[layer].name);
    }
}

static void
read_layer (GrlJsonReader *reader, JsonObject *object, GrlGrid *grid, int index)
{
  GrlLayer *layer = &grid->layers[index];

  g_free (layer->name);
  layer->name = g_strdup (grl_json_take_name (reader, object, "name"));
  if (grl_grid_find_layer (grid, layer->name) < index)
    grl_json_reader_fail (reader, object, _ ("two layers are named %s"), layer->name);
  layer->direction =
      grl_json_take_flag (reader, object, "vertical") ? GRL_VERTICAL : GRL_HORIZONTAL;
  layer->pins_only = grl_json_take_flag (reader, object, "pins_only");
  layer->two_way = grl_json_take_flag (reader, object, "two_way");
  layer->pitch = grl_json_take_int (reader, object, "pitch", 1, GRL_MAX_COORDINATE);
  if (grid->tech != NULL)
    read_vias (reader, object, grid, index);
  else
    layer->n_via_shapes = grl_json_take_int (reader, object, "via_shapes", 0, GRL_MAX_VIA_SHAPES);
  read_missing (reader, object, "without_rows", layer->has_row, 0, grid->n_rows);
  read_missing (reader, object, "without_columns", layer->has_col, -grid->margin,
                grid->n_cols + grid->margin);
}

static gboolean
copy_ascending (int *coordinates, const GArray *list)
{
  for (int i = 0; i < grl_ints_len (list); i++)
    {
      coordinates[i] = grl_ints_at (list, i);
      if (ABS (coordinates[i]) > 2 * GRL_MAX_COORDINATE
          || (i > 0 && coordinates[i] <= coordinates[i - 1]))
        return FALSE;
    }
  return TRUE;
}

static GrlGrid *
read_general (GrlJsonReader *reader, JsonObject *object, const GrlTech *tech, int margin,
              GError **error)
{
  g_autoptr (GArray) x = grl_json_take_list (reader, object, "x");
  g_autoptr (GArray) y = grl_json_take_list (reader, object, "y");
  g_autoptr (GPtrArray) layers = grl_json_take_objects (reader, object, "layers");
  GrlGrid *grid = grl_grid_new ((int) layers->len, grl_ints_len (y), grl_ints_len (x) - 2 * margin,
                                margin, error);

  if (grid == NULL)
    return NULL;
  grid->tech = tech != NULL ? grl_tech_ref (tech) : NULL;
  if (tech != NULL && (margin > 0 || grid->n_layers > MAX (tech->n_layers, 2)))
    grl_json_reader_fail (
        reader, object, _ ("a window of a design has no margin, and only its technology's layers"));
  if (!copy_ascending (grid->x - margin, x) || !copy_ascending (grid->y, y))
    grl_json_reader_fail (
        reader, object, _ ("the coordinates in \"x\" and \"y\" should ascend, and stay within ±%d"),
        2 * GRL_MAX_COORDINATE);
  for (int i = 1; i <= grid->n_layers; i++)
    read_layer (reader, layers->pdata[i - 1], grid, i);
  return grid;
}

GrlGrid *
grl_document_read_grid (GrlJsonReader *reader, JsonObject *root)
{
  g_autoptr (GrlTech) tech =
      json_object_has_member (root, "technology") ? grl_document_read_tech (reader, root) : NULL;
  JsonObject *object = grl_json_take_object (reader, root, "grid");
  int margin = grl_json_take_int (reader, object, "margin", 0, GRL_MAX_SITES);
  int tracks_per_row = grl_json_take_int (reader, object, "tracks_per_row", 0, GRL_MAX_SITES);
  g_autoptr (GError) error = NULL;
  g_autoptr (GrlGrid) grid = NULL;

  if (tech != NULL || json_object_has_member (object, "x"))
    grid = read_general (reader, object, tech, margin, &error);
  else
    {
      int n_layers = grl_json_take_int (reader, object, "layers", 2, GRL_MAX_LAYERS);
      int n_placement_rows = grl_json_take_int (reader, object, "placement_rows", 1, GRL_MAX_SITES);
      int n_cols = grl_json_take_int (reader, object, "columns", 1, GRL_MAX_SITES);

      grid = grl_grid_new_clip (n_layers, n_placement_rows, tracks_per_row, n_cols, margin, &error);
    }
  if (grid == NULL)
    grl_json_reader_fail (reader, object, "%s", error->message);
  else
    grid->tracks_per_row = tracks_per_row;
  return grl_json_reader_is_ok (reader) ? g_steal_pointer (&grid) : NULL;
}
