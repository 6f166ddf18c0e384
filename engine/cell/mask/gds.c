#include "cell/mask/gds.h"

static void
clear_element (gpointer data)
{
  GrlGdsElement *element = data;

  g_array_unref (element->points);
  g_free (element->text);
  g_clear_pointer (&element->style, g_byte_array_unref);
  g_clear_pointer (&element->properties, g_byte_array_unref);
}

static void
free_cell (gpointer data)
{
  GrlGdsCell *cell = data;

  g_free (cell->name);
  g_array_unref (cell->elements);
  g_free (cell);
}

GrlGds *
grl_gds_new (const char *name, int units_per_micron)
{
  GrlGds self = { g_strdup (name), 1.0 / units_per_micron, 1e-6 / units_per_micron,
                  g_ptr_array_new_with_free_func (free_cell) };

  return g_memdup2 (&self, sizeof self);
}

void
grl_gds_free (GrlGds *self)
{
  g_free (self->name);
  g_ptr_array_unref (self->cells);
  g_free (self);
}

GrlGdsCell *
grl_gds_add_cell (GrlGds *self, const char *name)
{
  GrlGdsCell *cell = g_new (GrlGdsCell, 1);

  *cell = (GrlGdsCell){ g_strdup (name), g_array_new (FALSE, FALSE, sizeof (GrlGdsElement)) };
  g_array_set_clear_func (cell->elements, clear_element);
  g_ptr_array_add (self->cells, cell);
  return cell;
}

GrlGdsElement *
grl_gds_add_element (GrlGdsCell *cell, GrlGdsKind kind)
{
  GrlGdsElement element = { kind, .points = g_array_new (FALSE, FALSE, sizeof (GrlPoint)) };

  g_array_append_val (cell->elements, element);
  return &g_array_index (cell->elements, GrlGdsElement, cell->elements->len - 1);
}

void
grl_gds_add_box (GrlGdsCell *cell, GrlGdsLayer layer, GrlBox box)
{
  GrlGdsElement *element = grl_gds_add_element (cell, GRL_GDS_BOUNDARY);
  GrlPoint corners[] = { { box.x0, box.y0 },
                         { box.x1, box.y0 },
                         { box.x1, box.y1 },
                         { box.x0, box.y1 },
                         { box.x0, box.y0 } };

  element->layer = layer;
  g_array_append_vals (element->points, corners, G_N_ELEMENTS (corners));
}

void
grl_gds_add_label (GrlGdsCell *cell, GrlGdsLayer layer, GrlPoint at, const char *text)
{
  GrlGdsElement *element = grl_gds_add_element (cell, GRL_GDS_TEXT);

  element->layer = layer;
  element->text = g_strdup (text);
  g_array_append_val (element->points, at);
}
