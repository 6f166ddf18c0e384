#include "term/chart.h"

#include "model/tech/real.h"

static const struct
{
  gunichar across, upright;
} pens[] = {
  [GRL_PEN_WIRE] = { U'─', U'│' },     [GRL_PEN_FIXED] = { U'━', U'┃' },
  [GRL_PEN_OBSTACLE] = { U'═', U'║' }, [GRL_PEN_OFF] = { U'┄', U'┆' },
  [GRL_PEN_PIN] = { U'█', U'█' },      [GRL_PEN_IDLE_PIN] = { U'▒', U'▒' },
};

static int
width_of (const GrlChart *self)
{
  return (self->window.x1 - self->window.x0 + 1) * self->stride;
}

static int
height_of (const GrlChart *self)
{
  return self->window.y1 - self->window.y0 + 1;
}

GrlGlyph *
grl_chart_at (GrlChart *self, int row, int col)
{
  if (!grl_box_holds (self->window, col, row))
    return NULL;
  if (self->raster != NULL)
    return grl_raster_at (self->raster, (GrlPoint){ self->grid->x[col], self->grid->y[row] });
  return &self->glyphs[grl_chart_line (self->grid, self->window, row) * width_of (self)
                       + (col - self->window.x0) * self->stride];
}

static gunichar
background (const GrlChart *self, int row, int col)
{
  const GrlGrid *grid = self->grid;

  if (grl_grid_is_rail (grid, row))
    return U'~';
  if (col < 0 || col >= grid->n_cols)
    return ' ';
  return self->layer == 0 || grl_grid_has_site (grid, (GrlSite){ self->layer, row, col }) ? U'·'
                                                                                          : ' ';
}

GrlChart
grl_chart_init (const GrlGrid *grid, int layer, GrlBox window, int stride)
{
  GrlChart self = { grid, layer, window, stride };

  self.glyphs = g_new (GrlGlyph, (gsize) width_of (&self) * height_of (&self));
  for (int row = window.y0; row <= window.y1; row++)
    for (int col = window.x0; col <= window.x1; col++)
      for (int i = 0; i < stride; i++)
        grl_chart_at (&self, row, col)[i] =
            (GrlGlyph){ i == 0 ? background (&self, row, col) : ' ', GRL_TERM_FAINT };
  return self;
}

GrlChart
grl_chart_init_true (const GrlGrid *grid, int layer, GrlRaster *raster)
{
  return (GrlChart){ grid, layer, grl_grid_extent (grid), .raster = raster };
}

void
grl_chart_clear (GrlChart *self)
{
  g_clear_pointer (&self->glyphs, g_free);
}

static gboolean
shows (const GrlChart *self, int layer)
{
  return self->layer == 0 || self->layer == layer;
}

void
grl_chart_shapes (GrlChart *self, const GArray *shapes, GrlTermTone tone)
{
  for (int i = 0; i < (int) shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (shapes, i);

      if (shows (self, GRL_PLANE_LAYER (shape->plane))
          || shows (self, GRL_PLANE_LAYER (shape->plane + 1)))
        grl_raster_add_shape (self->raster, shape, tone);
    }
}

void
grl_chart_run (GrlChart *self, GrlRun run, GrlPen pen, GrlTermTone tone)
{
  GrlBox seen = grl_box_intersection (grl_run_extent (run), self->window);
  GrlGlyph glyph = { run.col0 < run.col1 ? pens[pen].across : pens[pen].upright, tone };

  if (!shows (self, run.layer))
    return;
  if (self->raster != NULL)
    {
      GrlShape wire = grl_shape_on (GRL_METAL_PLANE (run.layer),
                                    grl_grid_wire_box (self->grid, run), GRL_SHAPE_WIRE);

      grl_raster_add_shape (self->raster, &wire, tone);
      return;
    }
  for (int row = seen.y0; row <= seen.y1; row++)
    for (int col = seen.x0; col <= seen.x1; col++)
      for (int i = 0; i < (col < run.col1 ? self->stride : 1); i++)
        grl_chart_at (self, row, col)[i] = glyph;
}

void
grl_chart_mark (GrlChart *self, GrlSite site, gunichar c, GrlTermTone tone)
{
  GrlGlyph *glyph = grl_chart_at (self, site.row, site.col);

  if (glyph != NULL && shows (self, site.layer))
    *glyph = (GrlGlyph){ c, tone };
}

void
grl_chart_mark_part (GrlChart *self, GrlPart part, gunichar c, GrlTermTone tone)
{
  grl_chart_mark (self, part.site, c, tone);
  if (grl_part_is_via (part))
    grl_chart_mark (self, grl_site_above (part.site), c, tone);
}

void
grl_chart_via (GrlChart *self, GrlSite foot, GrlTermTone tone)
{
  grl_chart_mark_part (self, (GrlPart){ GRL_PART_VIA, foot }, foot.layer == 1 ? U'●' : U'◆', tone);
}

void
grl_chart_show (GrlChart *self, GrlScreen *screen, int x, int y)
{
  for (int line = 0; line < height_of (self); line++)
    for (int i = 0; i < width_of (self); i++)
      {
        GrlGlyph glyph = self->glyphs[line * width_of (self) + i];

        grl_screen_put (screen, x + i, y + line, glyph.c, glyph.tone);
      }
}
