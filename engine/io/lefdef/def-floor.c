/* DEF: rows, regions and placement blockages. Only a move of cells needs them, so a statement that
 * is not as expected is passed over. */
#include "io/lefdef/reader.h"

#include "model/design/floor.h"

static gboolean
take_number (GrlReader *self, double scale, int *value)
{
  double number;

  if (!grl_reader_is_number (self))
    return FALSE;
  number = grl_reader_number (self) * scale;
  if (!(ABS (number) <= GRL_MAX_COORDINATE))
    return FALSE;
  *value = (int) number;
  return TRUE;
}

static gboolean
take_point (GrlReader *self, GrlPoint *point)
{
  return take_number (self, self->scale, &point->x) && take_number (self, self->scale, &point->y);
}

void
grl_read_def_row (GrlReader *self)
{
  GrlFloorPart row = { .kind = GRL_FLOOR_ROW };
  GrlPoint at, step = { 0 };
  int n_x = 1, n_y = 1;

  for (int i = 0; i < 2 && !grl_reader_is (self, ";"); i++)
    {
      step.x = GPOINTER_TO_INT (g_hash_table_lookup (self->sites, self->word->str));
      grl_reader_next (self);
    }
  if (take_point (self, &at) && grl_orient_parse (self->word->str, &row.orient))
    {
      grl_reader_next (self);
      if (grl_reader_accept (self, "DO") && take_number (self, 1, &n_x)
          && grl_reader_accept (self, "BY") && take_number (self, 1, &n_y)
          && grl_reader_accept (self, "STEP"))
        take_point (self, &step);
      if (n_y == 1 && n_x > 0 && step.x > 0 && n_x <= GRL_MAX_COORDINATE / step.x)
        {
          row.step = step.x;
          row.box = (GrlBox){ at.x, at.y, at.x + n_x * step.x, at.y };
          g_array_append_val (self->design->floor, row);
        }
    }
  grl_reader_skip_statement (self);
}

void
grl_read_def_regions (GrlReader *self)
{
  GrlPoint corners[2];
  int n = 0;

  while (!self->at_end && !grl_reader_is (self, "END"))
    if (!grl_reader_accept (self, "("))
      grl_reader_next (self);
    else if (take_point (self, &corners[n % 2]) && ++n % 2 == 0)
      {
        GrlFloorPart region = {
          grl_box_around (corners[0].x, corners[0].y, corners[1].x, corners[1].y), GRL_FLOOR_REGION
        };

        g_array_append_val (self->design->floor, region);
      }
  grl_reader_skip_block (self, "REGIONS");
}

void
grl_reader_block_placement (GrlReader *self, const GArray *pieces)
{
  for (int i = 0; i < (int) pieces->len; i++)
    {
      GrlFloorPart blocked = { grl_shapes_at (pieces, i)->box, GRL_FLOOR_BLOCKED };

      g_array_append_val (self->design->floor, blocked);
    }
}
