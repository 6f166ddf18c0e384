#include "io/results/access-files.h"

#include "io/csv.h"
#include "io/results/design-json.h"

static void
add_candidate (GrlJson *json, const GrlCellAccess *cell, const GrlCandidate *candidate)
{
  const GrlTech *tech = cell->library->tech;
  GrlBox at = grl_macro_file_box (cell->macro, grl_box_at (candidate->at));

  grl_json_begin_object (json, NULL);
  grl_json_number (json, "x", grl_tech_microns (tech, at.x0));
  grl_json_number (json, "y", grl_tech_microns (tech, at.y0));
  grl_json_string (json, "via", grl_tech_via (tech, candidate->via)->name);
  grl_json_bool (json, "on_track", candidate->on_track);
  grl_json_bool (json, "legal", candidate->legal);
  if (!candidate->legal)
    {
      grl_json_string (json, "rule", grl_candidate_rule_name (candidate));
      grl_json_string (json, "layer", grl_tech_plane_name (tech, candidate->plane));
      grl_json_string (json, "against", candidate->culprit);
      grl_json_box (json, "shape", tech, grl_macro_file_box (cell->macro, candidate->shape));
      grl_json_number (json, "missing", candidate->missing);
    }
  grl_json_end (json);
}

static void
add_pin (GrlJson *json, const GrlCellAccess *cell, const GrlPinAccess *pin)
{
  grl_json_begin_object (json, NULL);
  grl_json_string (json, "name", grl_macro_pin (cell->macro, pin->pin)->name);
  grl_json_string (json, "layer", cell->library->tech->layers[pin->layer].name);
  grl_json_bool (json, "reachable", pin->reachable);
  grl_json_string (json, "cause", grl_pin_cause_name (pin->cause));
  if (pin->finding != NULL)
    grl_json_string (json, "text", pin->finding);
  if (pin->remark != NULL)
    grl_json_string (json, "remark", pin->remark);
  grl_json_int (json, "legal", pin->n_legal);
  grl_json_begin_array (json, "candidates");
  for (guint i = 0; i < pin->candidates->len; i++)
    add_candidate (json, cell, grl_pin_candidate (pin, i));
  grl_json_end (json);
  grl_json_end (json);
}

static void
add_verdict (GrlJson *json, const GrlAccess *access)
{
  if (access->verdict == GRL_VERDICT_UNKNOWN)
    grl_json_string (json, "accessible", NULL);
  else
    grl_json_bool (json, "accessible", access->verdict == GRL_VERDICT_ROUTABLE);
  grl_json_number (json, "score", access->score);
  grl_json_flag (json, "off_grid", access->off_grid);
  if (access->conflict != NULL)
    grl_json_string (json, "conflict", access->conflict);
}

static void
add_placement (GrlJson *json, const GrlCellPlacement *placement)
{
  grl_json_string (json, "orient", grl_orient_name (placement->orient));
  grl_json_int (json, "site", placement->site);
  grl_json_int (json, "row", placement->row);
}

static void
add_offsets (GrlJson *json, const char *key, const GrlTech *tech, const GrlAccess *access,
             GrlDirection way)
{
  if (access->offsets[way] == NULL || access->period[way] == 0)
    return;
  grl_json_begin_object (json, key);
  grl_json_number (json, "period", grl_tech_microns (tech, access->period[way]));
  grl_json_begin_array (json, "offsets");
  for (guint i = 0; i < access->offsets[way]->len; i++)
    grl_json_number (json, NULL,
                     grl_tech_microns (tech, g_array_index (access->offsets[way], int, i)));
  grl_json_end (json);
  grl_json_int (json, "off_track", access->n_off_track[way]);
  grl_json_end (json);
}

void
grl_json_extensions (GrlJson *json, const char *key, const GrlCellAccess *cell, guint first)
{
  grl_json_begin_array (json, key);
  for (guint i = first; i < cell->extensions->len; i++)
    {
      g_autofree char *text = grl_extension_to_text (cell, grl_shapes_at (cell->extensions, i));

      grl_json_string (json, NULL, text);
    }
  grl_json_end (json);
}

void
grl_json_cell_access (GrlJson *json, const GrlCellAccess *cell)
{
  const GrlAccess *worst = grl_cell_access_worst (cell);

  grl_json_string (json, "name", cell->macro->name);
  add_verdict (json, worst);
  add_placement (json, grl_cell_placement (cell, cell->worst));
  if (cell->extensions->len > 0)
    grl_json_extensions (json, "extensions", cell, 0);
  grl_json_begin_array (json, "pins");
  for (guint i = 0; i < worst->pins->len; i++)
    add_pin (json, cell, grl_access_pin (worst, i));
  grl_json_end (json);
  grl_json_begin_array (json, "placements");
  for (guint i = 0; i < cell->placements->len; i++)
    {
      grl_json_begin_object (json, NULL);
      add_placement (json, grl_cell_placement (cell, i));
      add_verdict (json, grl_cell_placement (cell, i)->access);
      add_offsets (json, "x", cell->library->tech, grl_cell_placement (cell, i)->access,
                   GRL_VERTICAL);
      add_offsets (json, "y", cell->library->tech, grl_cell_placement (cell, i)->access,
                   GRL_HORIZONTAL);
      grl_json_end (json);
    }
  grl_json_end (json);
}

static void
add_side (GrlJson *json, const char *key, const GrlCellAccess *cell, const GrlCellPlacement *at)
{
  grl_json_begin_object (json, key);
  grl_json_string (json, "name", cell->macro->name);
  add_placement (json, at);
  grl_json_end (json);
}

void
grl_json_cell_pairs (GrlJson *json, const char *key, const GrlCellPairs *pairs)
{
  grl_json_begin_array (json, key);
  for (guint i = 0; i < pairs->pairs->len; i++)
    {
      const GrlCellPair *pair = grl_cell_pair (pairs, i);

      grl_json_begin_object (json, NULL);
      add_side (json, "left", pair->left, &pair->left_at);
      add_side (json, "right", pair->right, &pair->right_at);
      grl_json_string (json, "verdict", grl_verdict_name (pair->verdict));
      grl_json_string (json, "conflict", pair->conflict);
      if (pair->gap > 0)
        {
          grl_json_int (json, "gap_sites", pair->gap);
          grl_json_number (json, "gap", grl_tech_microns (pair->left->library->tech, pair->length));
        }
      grl_json_end (json);
    }
  grl_json_end (json);
}

char *
grl_cell_pairs_to_csv (const GrlCellPairs *pairs)
{
  GString *text = g_string_new (
      "left,left_orient,right,right_orient,site,row,verdict,gap_sites,gap_um,conflict\n");

  for (guint i = 0; i < pairs->pairs->len; i++)
    {
      const GrlCellPair *pair = grl_cell_pair (pairs, i);

      grl_csv_add_text (text, pair->left->macro->name);
      g_string_append_printf (text, ",%s,", grl_orient_name (pair->left_at.orient));
      grl_csv_add_text (text, pair->right->macro->name);
      g_string_append_printf (text, ",%s,%d,%d,%s,", grl_orient_name (pair->right_at.orient),
                              pair->left_at.site, pair->left_at.row,
                              grl_verdict_name (pair->verdict));
      if (pair->gap > 0)
        g_string_append_printf (text, "%d,%s,", pair->gap,
                                grl_tech_length (pair->left->library->tech, pair->length).text);
      else
        g_string_append (text, ",,");
      grl_csv_add_text (text, pair->conflict);
      g_string_append_c (text, '\n');
    }
  return g_string_free (text, FALSE);
}
