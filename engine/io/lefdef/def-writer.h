/* A DEF while its changes are being gathered, as replacements in its text. */
#pragma once

#include "model/design/changes.h"
#include "model/design/source.h"

typedef struct
{
  const GrlDesign *design;
  int scale; /* the technology's units in one of the file's */
  GArray *replacements;
} GrlDefWriter;

/* Returns the text, empty so far, that is to stand for the span. Texts at one place keep the order
 * in which they were asked for. */
GString *grl_def_writer_replace (GrlDefWriter *self, gsize start, gsize end);

/* " ( x y )", with the extension unless that is negative; " ( x0 y0 ) ( x1 y1 )". */
void grl_def_writer_add_point (const GrlDefWriter *self, GString *text, GrlPoint point,
                               int extension);
void grl_def_writer_add_box (const GrlDefWriter *self, GString *text, GrlBox box);

/* The file's own text. */
void grl_def_writer_add_span (const GrlDefWriter *self, GString *text, GrlSpan span);

/* A path from its first point on. */
void grl_def_writer_add_path (const GrlDefWriter *self, GString *text, const GrlSegment *segment);
const char *grl_def_writer_path_layer (const GrlDefWriter *self, const GrlSegment *segment);

/* def-writer-cells.c */
void grl_def_writer_follow_cells (GrlDefWriter *self);

/* def-writer-fixed.c */
void grl_def_writer_change_count (GrlDefWriter *self, const GrlSource *section, int by);
void grl_def_writer_follow_loose (GrlDefWriter *self);
void grl_def_writer_follow_power (GrlDefWriter *self);
void grl_def_writer_follow_io_pins (GrlDefWriter *self);

/* Arrays of GrlShape, one for each part of a pin that hangs together; but only one for all of it,
 * unless `n_ports`, the number that it had, is above 1. */
GPtrArray *grl_shapes_split_into_ports (const GArray *shapes, int n_ports);
