#include "gtk/cell/cell-sheet.h"

#include "gtk/widgets/widgets.h"
#include "scene/cell/sheet.h"

#include <glib/gi18n-lib.h>

#define STALE_OPACITY 0.5
#define LEAST_HEIGHT 120

typedef struct
{
  GrlCellWork *work;
  GrlSynthesis *result; /* the one drawn, which stays while the next is sought */
} State;

static void
free_state (gpointer data)
{
  State *state = data;

  g_object_unref (state->work);
  g_clear_pointer (&state->result, grl_synthesis_unref);
  g_free (state);
}

static void
draw (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  const State *state = data;

  if (state->result != NULL)
    grl_cell_sheet_paint (cr, width, height, state->result, grl_cell_work_get_step (state->work),
                          adw_style_manager_get_dark (adw_style_manager_get_default ()));
}

static void
refresh (GtkWidget *area)
{
  State *state = g_object_get_data (G_OBJECT (area), "sheet");
  const GrlSynthesis *result = grl_cell_work_get_result (state->work);

  if (result != NULL)
    {
      g_autoptr (GrlSynthesis) old = state->result;

      state->result = grl_synthesis_ref (result);
    }
  gtk_widget_set_opacity (area, result != NULL ? 1 : STALE_OPACITY);
  gtk_widget_queue_draw (area);
}

GtkWidget *
grl_cell_sheet_new (GrlCellWork *work)
{
  GtkWidget *area = g_object_new (GTK_TYPE_DRAWING_AREA, "name", "sheet", "content-height",
                                  LEAST_HEIGHT, "accessible-role", GTK_ACCESSIBLE_ROLE_IMG, NULL);
  State *state = g_memdup2 (&(State){ g_object_ref (work) }, sizeof (State));

  g_object_set_data_full (G_OBJECT (area), "sheet", state, free_state);
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (area), draw, state, NULL);
  grl_widget_set_name (area, _ ("The schematic, and the figures of the steps"));
  grl_widget_watch (area, work, "changed", refresh);
  grl_widget_watch (area, work, "settled", refresh);
  grl_widget_watch (area, work, "shown", refresh);
  grl_widget_watch (area, adw_style_manager_get_default (), "notify::dark", refresh);
  return area;
}
