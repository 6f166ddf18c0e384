#include "scaling-plot.h"

#include "scene/palette.h"

#include <math.h>

/* In pixels. */
enum
{
  PANEL_WIDTH = 420,
  PANEL_HEIGHT = 270,
  LEFT = 58,
  RIGHT = 16,
  TOP = 36,
  BOTTOM = 34,
  KEY_WIDTH = 210,
  KEY_HEIGHT = 20,
  KEY_SAMPLE = 28,
  TEXT_DROP = 4,
  N_TICKS = 5
};

static const char *const dashes[] = { "none", "6 4", "2 3", "8 3 2 3" };

static double
width_of (const GrlCellLayout *layout)
{
  return layout->placement.width;
}

static double
area_of (const GrlCellLayout *layout)
{
  return 1e-6 * layout->placement.width * grl_cell_spec_get (layout->spec, GRL_OPTION_CPP)
         * grl_cell_spec_get (layout->spec, GRL_OPTION_HEIGHT);
}

static double
metal_of (const GrlCellLayout *layout)
{
  double nm = 0;

  for (int i = 0; i < grl_routing_n_wires (layout->routing); i++)
    {
      GrlRun run = grl_routing_wire (layout->routing, i)->run;

      nm += grl_frame_length (&layout->frame, run)
            * (run.layer == GRL_LAYER_M1 ? grl_cell_spec_get (layout->spec, GRL_OPTION_TRACK_PITCH)
                                         : grl_cell_spec_get (layout->spec, GRL_OPTION_CPP) / 2.0);
    }
  return round (nm) / 1000;
}

static double
tracks_of (const GrlCellLayout *layout)
{
  return layout->m2_tracks;
}

const GrlCellMeasure grl_cell_measures[GRL_N_CELL_MEASURES] = {
  { "width", N_ ("Width (CPP)"), width_of },
  { "area", N_ ("Area (µm²)"), area_of },
  { "metal", N_ ("Metal (µm)"), metal_of },
  { "m2_tracks", N_ ("M2 tracks"), tracks_of },
};

typedef struct
{
  GString *svg;
  const GrlScalingStudy *study;
  const GrlCellMeasure *measure;
  double tick; /* of the measure, from one grid line to the next */
} Panel;

static void
put_text (GString *svg, int x, int y, const char *attributes, const char *text)
{
  g_autofree char *printable = grl_text_printable (text);
  g_autofree char *escaped = g_markup_escape_text (printable, -1);

  g_string_append_printf (svg, "<text x='%d' y='%d' %s>%s</text>\n", x, y + TEXT_DROP, attributes,
                          escaped);
}

/* A `cell` of GRL_NONE is drawn in grey. */
static void
put_path (GString *svg, const char *path, int cell, int gear)
{
  GrlColour colour = cell == GRL_NONE ? grl_palette_tone (GRL_TONE_GREY, FALSE)
                                      : grl_palette_layer (cell % GRL_MAX_LAYERS + 1, FALSE);

  g_string_append_printf (svg,
                          "<path d='%s' fill='none' stroke='#%02x%02x%02x' stroke-width='2' "
                          "stroke-dasharray='%s'/>\n",
                          path, (int) (255 * colour.red), (int) (255 * colour.green),
                          (int) (255 * colour.blue), dashes[gear % G_N_ELEMENTS (dashes)]);
}

static const GrlScalingPoint *
point_at (const GrlScalingStudy *study, guint i)
{
  return &g_array_index (study->points, GrlScalingPoint, i);
}

/* The least round number of which N_TICKS reach the largest value. */
static double
choose_tick (const GrlScalingStudy *study, const GrlCellMeasure *measure)
{
  static const double leads[] = { 1, 2, 3, 4, 5, 6, 8, 10 };
  double least = measure->of == tracks_of ? 1 : 1e-4, decade;
  guint lead = 0;

  for (guint i = 0; i < study->points->len; i++)
    if (point_at (study, i)->result->layout != NULL)
      least = MAX (least, measure->of (point_at (study, i)->result->layout) / N_TICKS);
  decade = pow (10, floor (log10 (least)));
  while (lead + 1 < G_N_ELEMENTS (leads) && leads[lead] * decade < least)
    lead++;
  return leads[lead] * decade;
}

static int
x_of (const Panel *self, int architecture)
{
  return LEFT
         + (2 * architecture + 1) * (PANEL_WIDTH - LEFT - RIGHT)
               / (2 * self->study->n_architectures);
}

static int
y_of (const Panel *self, double value)
{
  return PANEL_HEIGHT - BOTTOM
         - (int) lround (value / (N_TICKS * self->tick) * (PANEL_HEIGHT - TOP - BOTTOM));
}

/* The line breaks off where the cell has no layout, and a cross above the panel says so. */
static void
put_series (const Panel *self, int cell, int gear)
{
  g_autoptr (GString) line = g_string_new (NULL);
  g_autoptr (GString) marks = g_string_new (NULL);
  char command = 'M';

  for (guint i = 0; i < self->study->points->len; i++)
    {
      const GrlScalingPoint *point = point_at (self->study, i);
      const GrlCellLayout *layout = point->result->layout;
      int x = x_of (self, point->architecture), y;

      if (point->cell != cell || point->gear != gear)
        continue;
      if (layout == NULL)
        {
          g_string_append_printf (marks, "M%d %dl6 6m0 -6l-6 6",
                                  x + 9 * cell - 4 * (int) self->study->cells->len,
                                  TOP - 10 - 9 * gear);
          command = 'M';
          continue;
        }
      y = y_of (self, self->measure->of (layout));
      g_string_append_printf (line, "%c%d %d", command, x, y);
      g_string_append_printf (marks, "M%d %dh3v3h-3z", x - 1, y - 1);
      command = 'L';
    }
  put_path (self->svg, line->str, cell, gear);
  put_path (self->svg, marks->str, cell, 0);
}

static void
put_panel (GString *svg, const GrlScalingStudy *study, int index)
{
  const GrlCellMeasure *measure = &grl_cell_measures[index];
  Panel self = { svg, study, measure, choose_tick (study, measure) };
  int named = GRL_NONE;

  g_string_append_printf (svg, "<g transform='translate(%d %d)'>\n", index % 2 * PANEL_WIDTH,
                          index / 2 * PANEL_HEIGHT);
  put_text (svg, LEFT, TOP / 2, "font-weight='bold'", _ (measure->title));
  for (int i = 0; i <= N_TICKS; i++)
    {
      int y = y_of (&self, i * self.tick);

      g_string_append_printf (svg, "<path d='M%d %dH%d' stroke='#ddd'/>\n", LEFT, y,
                              PANEL_WIDTH - RIGHT);
      put_text (svg, LEFT - TEXT_DROP, y, "text-anchor='end'", grl_number (i * self.tick).text);
    }
  for (guint i = 0; i < study->points->len; i++)
    if (point_at (study, i)->architecture > named)
      put_text (svg, x_of (&self, named = point_at (study, i)->architecture),
                PANEL_HEIGHT - BOTTOM / 2, "text-anchor='middle'",
                point_at (study, i)->result->spec->architecture.name);
  for (int gear = 0; study->gears[gear] != NULL; gear++)
    for (int cell = 0; cell < (int) study->cells->len; cell++)
      put_series (&self, cell, gear);
  g_string_append (svg, "</g>\n");
}

#define KEYS_PER_LINE (2 * PANEL_WIDTH / KEY_WIDTH)

static void
put_key (GString *svg, int place, const char *shape, int cell, int gear, const char *name)
{
  int x = LEFT / 2 + place % KEYS_PER_LINE * KEY_WIDTH;
  int y = 2 * PANEL_HEIGHT + place / KEYS_PER_LINE * KEY_HEIGHT + KEY_HEIGHT / 2;
  g_autofree char *path = g_strdup_printf ("M%d %d%s", x, y, shape);

  put_path (svg, path, cell, gear);
  put_text (svg, x + KEY_SAMPLE, y, "", name);
}

char *
grl_scaling_study_to_svg (const GrlScalingStudy *self)
{
  int n_cells = (int) self->cells->len,
      n_keys = n_cells + (int) g_strv_length ((char **) self->gears);
  GString *svg = g_string_new (NULL);

  g_string_printf (svg,
                   "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' "
                   "font-family='sans-serif' font-size='12'>\n"
                   "<rect width='100%%' height='100%%' fill='white'/>\n",
                   2 * PANEL_WIDTH, 2 * PANEL_HEIGHT + (n_keys / KEYS_PER_LINE + 2) * KEY_HEIGHT);
  for (int i = 0; i < GRL_N_CELL_MEASURES; i++)
    put_panel (svg, self, i);
  for (int i = 0; i < n_cells; i++)
    put_key (svg, i, "h22", i, 0, ((GrlNetlist *) self->cells->pdata[i])->name);
  for (int i = n_cells; i < n_keys; i++)
    put_key (svg, i, "h22", GRL_NONE, i - n_cells, self->gears[i - n_cells]);
  put_key (svg, n_keys, "m8 -3l6 6m0 -6l-6 6", GRL_NONE, 0, _ ("No layout"));
  return g_string_free (g_string_append (svg, "</svg>\n"), FALSE);
}
