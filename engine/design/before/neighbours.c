#include "design/before/neighbours.h"

#include "design/before/pin-alone.h"
#include "design/window/cutout.h"
#include "model/design/geometry/flat.h"

enum
{
  BUCKET_TRACKS = 16,
  MOST_BUCKETS = 1024,      /* along a side */
  MOST_ENTRIES_A_SHAPE = 32 /* on average; beyond that the buckets are made larger */
};

typedef struct
{
  GrlBox box;
  int shape; /* GRL_NONE for the bounds of a component */
  int owner; /* the component, or GRL_NONE */
} Entry;

struct _GrlNeighbours
{
  GArray *shapes;
  GrlBox area;
  int shift, columns, rows; /* a bucket's side is 2 to the power of `shift` */
  int *first;               /* by bucket, and one more */
  Entry *entries;
};

/* The columns and rows. What lies outside the area is in the buckets at its edge. */
static GrlBox
find_buckets (const GrlNeighbours *self, GrlBox box)
{
  GrlBox area = self->area;

  return (GrlBox){ (CLAMP (box.x0, area.x0, area.x1) - area.x0) >> self->shift,
                   (CLAMP (box.y0, area.y0, area.y1) - area.y0) >> self->shift,
                   (CLAMP (box.x1, area.x0, area.x1) - area.x0) >> self->shift,
                   (CLAMP (box.y1, area.y0, area.y1) - area.y0) >> self->shift };
}

static gint64
count_entries (const GrlNeighbours *self)
{
  gint64 count = 0;

  for (int i = 0; i < (int) self->shapes->len; i++)
    {
      GrlBox buckets = find_buckets (self, grl_shapes_at (self->shapes, i)->box);

      count += (gint64) (grl_box_width (buckets) + 1) * (grl_box_height (buckets) + 1);
    }
  return count;
}

/* The first round counts the entries of each bucket, and the second puts them in. */
static void
fill (GrlNeighbours *self)
{
  int n_buckets = self->columns * self->rows;

  self->first = g_new0 (int, n_buckets + 1);
  for (int round = 0; round < 2; round++)
    {
      for (int i = 0; i < (int) self->shapes->len; i++)
        {
          const GrlShape *shape = grl_shapes_at (self->shapes, i);
          GrlBox box = shape->box, buckets = find_buckets (self, box);

          for (int row = buckets.y0; row <= buckets.y1; row++)
            for (int bucket = row * self->columns + buckets.x0;
                 bucket <= row * self->columns + buckets.x1; bucket++)
              if (round == 0)
                self->first[bucket]++;
              else
                self->entries[--self->first[bucket]] =
                    (Entry){ box, shape->plane != 0 ? i : GRL_NONE,
                             shape->kind <= GRL_SHAPE_OBSTRUCTION ? shape->owner : GRL_NONE };
        }
      for (int bucket = 1; round == 0 && bucket <= n_buckets; bucket++)
        self->first[bucket] += self->first[bucket - 1];
      if (round == 0)
        self->entries = g_new (Entry, self->first[n_buckets] + 1);
    }
}

GrlNeighbours *
grl_neighbours_new (const GrlDesign *design, int top)
{
  GrlNeighbours *self = g_new0 (GrlNeighbours, 1);
  int longest;

  self->shapes = grl_shapes_new ();
  self->area = grl_box_is_empty (design->die) ? (GrlBox){ 0 } : design->die;
  grl_design_find_shapes (design, GRL_BOX_EVERYWHERE,
                          grl_planes_between (GRL_CUT_PLANE (1), GRL_METAL_PLANE (top)), G_MAXUINT,
                          self->shapes);
  grl_design_find_flat_shapes (design, GRL_BOX_EVERYWHERE, GRL_PLANE_BIT (GRL_METAL_PLANE (1)),
                               self->shapes);
  grl_design_drop_movable_shapes (design, self->shapes, 0);
  for (int i = 0; i < (int) design->components->len; i++)
    if (!grl_box_is_empty (grl_design_component (design, i)->bounds))
      grl_shapes_add (self->shapes, (GrlShape){ grl_design_component (design, i)->bounds, 0,
                                                GRL_SHAPE_OBSTRUCTION, GRL_NONE, i });
  longest = MAX (grl_box_width (self->area), grl_box_height (self->area));
  self->shift = (int) g_bit_storage (MIN ((gint64) BUCKET_TRACKS * grl_design_track_pitch (design),
                                          GRL_MAX_COORDINATE))
                - 1;
  while (longest >> self->shift >= MOST_BUCKETS
         || count_entries (self) > (gint64) MOST_ENTRIES_A_SHAPE * self->shapes->len)
    self->shift++;
  self->columns = (grl_box_width (self->area) >> self->shift) + 1;
  self->rows = (grl_box_height (self->area) >> self->shift) + 1;
  fill (self);
  return self;
}

void
grl_neighbours_free (GrlNeighbours *self)
{
  g_array_unref (self->shapes);
  g_free (self->first);
  g_free (self->entries);
  g_free (self);
}

/* A shape is taken from the first bucket that it shares with the box. */
gboolean
grl_neighbours_find (const GrlNeighbours *self, GrlBox box, int component, GrlBox core,
                     GArray *shapes)
{
  gboolean is_overlapped = FALSE;
  GrlBox buckets = find_buckets (self, box);

  g_array_set_size (shapes, 0);
  for (int row = buckets.y0; row <= buckets.y1; row++)
    for (int column = buckets.x0; column <= buckets.x1; column++)
      {
        const int *first = &self->first[row * self->columns + column];
        int x = self->area.x0 + (column << self->shift), y = self->area.y0 + (row << self->shift);

        for (const Entry *entry = self->entries + first[0]; entry < self->entries + first[1];
             entry++)
          if (entry->shape == GRL_NONE)
            is_overlapped |= entry->owner != component && grl_box_touches (entry->box, core);
          else if (entry->owner != component && grl_box_touches (entry->box, box)
                   && (column == buckets.x0 || entry->box.x0 >= x)
                   && (row == buckets.y0 || entry->box.y0 >= y))
            grl_shapes_add (shapes, *grl_shapes_at (self->shapes, entry->shape));
      }
  return is_overlapped;
}
