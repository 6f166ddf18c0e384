/* LEF: VIARULE … GENERATE, as far as the least vias that a router could make by it. */
#include "io/lefdef/reader.h"

enum
{
  MOST_KINDS = 512
};

typedef struct
{
  int plane;
  GrlPoint overhang;
} Pad;

/* Rounded down, since less metal forbids less. */
static int
take_least (GrlReader *self)
{
  double value = grl_reader_number (self) * self->scale + 1e-6;

  return (int) CLAMP (value, 0, GRL_MAX_COORDINATE / 4.0);
}

static GrlBox
take_cut (GrlReader *self)
{
  GrlPoint a = grl_reader_point (self, (GrlPoint){ 0 }), b = grl_reader_point (self, a);

  return grl_box_grow_xy ((GrlBox){ 0 }, ABS (a.x - b.x) / 2, ABS (a.y - b.y) / 2);
}

static void
add_least_via (GArray *generated, int plane, const GrlBox boxes[3])
{
  for (int first = 0; first < (int) generated->len; first += 3)
    {
      gboolean same = grl_shapes_at (generated, first + 1)->plane == plane;

      for (int i = 0; i < 3; i++)
        same &= grl_box_equal (grl_shapes_at (generated, first + i)->box, boxes[i]);
      if (same)
        return;
    }
  for (int i = 0; i < 3; i++)
    grl_shapes_add (generated, grl_shape_on (plane - 1 + i, boxes[i], GRL_SHAPE_WIRE));
}

/* Either pad may have its larger overhang along either axis. */
static void
add_least_vias (GArray *generated, int plane, GrlBox cut, const Pad pads[2])
{
  for (int turns = 0; turns < 4; turns++)
    {
      GrlBox boxes[3] = { cut, cut, cut };

      for (int i = 0; i < 2; i++)
        {
          GrlPoint by = pads[i].overhang;

          if (ABS (pads[i].plane - plane) == 1)
            boxes[1 + pads[i].plane - plane] = turns >> i & 1 ? grl_box_grow_xy (cut, by.y, by.x)
                                                              : grl_box_grow_xy (cut, by.x, by.y);
        }

      /* A point is less than any via. */
      if (generated->len > 3 * MOST_KINDS)
        memset (boxes, 0, sizeof boxes);
      add_least_via (generated, plane, boxes);
    }
}

void
grl_read_lef_via_rule (GrlReader *self)
{
  const char *name = grl_reader_name (self);
  gboolean generates = grl_reader_accept (self, "GENERATE");
  Pad pads[2] = { 0 };
  int n_pads = 0, plane = 0, cut_plane = 0;
  GrlBox cut = { 0 };

  grl_reader_accept (self, "DEFAULT");
  while (generates && !self->at_end && !grl_reader_is (self, "END"))
    {
      if (grl_reader_accept (self, "LAYER"))
        {
          plane = GPOINTER_TO_INT (g_hash_table_lookup (self->planes, self->word->str));
          if (GRL_PLANE_IS_CUT (plane))
            cut_plane = plane;
          else if (n_pads < 2)
            pads[n_pads++].plane = plane;
        }
      else if (grl_reader_accept (self, "RECT") && plane == cut_plane)
        cut = take_cut (self);
      else if (grl_reader_accept (self, "ENCLOSURE") && n_pads > 0
               && plane == pads[n_pads - 1].plane)
        {
          pads[n_pads - 1].overhang.x = take_least (self);
          pads[n_pads - 1].overhang.y = take_least (self);
        }
      grl_reader_skip_statement (self);
    }
  grl_reader_skip_block (self, name);
  if (cut_plane >= GRL_CUT_PLANE (1) && cut_plane < GRL_METAL_PLANE (self->tech->n_layers))
    add_least_vias (self->tech->generated, cut_plane, cut, pads);
}
