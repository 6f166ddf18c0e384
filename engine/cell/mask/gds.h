/* A GDSII library in memory. What we have no use for is kept as it was read, to be written again.
 */
#pragma once

#include "base/geometry.h"
#include "cell/process.h"

/* Each is the number of the record that opens such an element. */
typedef enum
{
  GRL_GDS_BOUNDARY = 0x08,
  GRL_GDS_PATH = 0x09,
  GRL_GDS_SREF = 0x0a,
  GRL_GDS_AREF = 0x0b,
  GRL_GDS_TEXT = 0x0c,
  GRL_GDS_NODE = 0x15,
  GRL_GDS_BOX = 0x2d
} GrlGdsKind;

typedef struct
{
  GrlGdsKind kind;
  GrlGdsLayer layer;
  GArray *points; /* of GrlPoint */
  char *text;     /* of a label; or the name of the cell that a reference places */

  /* Whole records, or NULL: widths, transformations and the like; and properties. */
  GByteArray *style, *properties;
} GrlGdsElement;

typedef struct
{
  char *name;
  GArray *elements;
} GrlGdsCell;

typedef struct
{
  char *name;
  double user_units, metres; /* of one database unit */
  GPtrArray *cells;
} GrlGds;

GrlGds *grl_gds_new (const char *name, int units_per_micron);
void grl_gds_free (GrlGds *self);

/* Each gives what it has added, which belongs to the library. An element lasts until the next. */
GrlGdsCell *grl_gds_add_cell (GrlGds *self, const char *name);
GrlGdsElement *grl_gds_add_element (GrlGdsCell *cell, GrlGdsKind kind);

void grl_gds_add_box (GrlGdsCell *cell, GrlGdsLayer layer, GrlBox box);
void grl_gds_add_label (GrlGdsCell *cell, GrlGdsLayer layer, GrlPoint at, const char *text);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlGds, grl_gds_free)
