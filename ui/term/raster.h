/* Real shapes in characters, true to scale, with axes in microns. A character is taken to be twice
 * as tall as it is wide, and has four dots. */
#pragma once

#include "term/screen.h"

/* What is in sight. It is chosen before the size of the screen is known. */
typedef struct
{
  GrlBox wanted; /* is shown whole, as large as it can be */
  GrlBox seen;   /* when it was last drawn */
} GrlSight;

void grl_sight_zoom (GrlSight *self, gboolean in);

/* By so many quarters of what is seen. */
void grl_sight_pan (GrlSight *self, int right, int up);

typedef struct
{
  GrlGlyph glyph;
  int dots;  /* a bit for each quarter */
  int plane; /* of the shapes that have them */
} GrlRasterCell;

typedef struct
{
  GrlBox area;      /* of the screen, without the axes */
  double left, top; /* of the world */
  double scale;     /* units of the world to a column */
  GrlRasterCell *cells;
  gboolean in_nanometres; /* the axes */
} GrlRaster;

/* The columns that the labels of the y axis take. */
int grl_sight_gutter (const GrlSight *self, const GrlTech *tech);

/* An empty one. Sets what the sight has seen. */
GrlRaster grl_raster_init (GrlSight *sight, GrlBox area);
void grl_raster_clear (GrlRaster *self);

/* A shape is at least one dot wide. It hides what other planes have in the same characters. */
void grl_raster_add_shape (GrlRaster *self, const GrlShape *shape, GrlTermTone tone);
void grl_raster_outline (GrlRaster *self, GrlBox box, GrlTermTone tone);

/* Four corners just outside the box, which hide nothing of what is in it. */
void grl_raster_bracket (GrlRaster *self, GrlBox box, GrlTermTone tone);

/* The glyph at a point, or NULL if it is out of sight. */
GrlGlyph *grl_raster_at (GrlRaster *self, GrlPoint point);
void grl_raster_mark (GrlRaster *self, GrlPoint point, gunichar c, GrlTermTone tone);

/* The x axis goes on the line below its area, and with a `gutter` the y axis to the left of it. */
void grl_raster_show (const GrlRaster *self, GrlScreen *screen, const GrlTech *tech, int gutter);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GrlRaster, grl_raster_clear)
