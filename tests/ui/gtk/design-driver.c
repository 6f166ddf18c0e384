#include "design-driver.h"

GrlDesignSession *
session_of (GrlWindow *window)
{
  wait_until (grl_window_get_page (window, &grl_design_kind) != NULL);
  return grl_design_page_get_session (grl_window_get_page (window, &grl_design_kind));
}

const GrlDesign *
design_of (GrlWindow *window)
{
  return grl_design_session_get_design (session_of (window));
}

int
step_of (GrlWindow *window)
{
  return grl_document_get_history (grl_design_session_get_document (session_of (window)))->position;
}

int
await_step (GrlWindow *window, int step)
{
  GrlDesignSession *session = session_of (window);

  wait_until (step_of (window) == step && grl_design_session_get_markers (session) != NULL);
  return (int) grl_design_session_get_markers (session)->len;
}

GrlWindow *
open_files (const char *const *paths)
{
  GrlWindow *window = driver_open (NULL, NULL);

  grl_window_open_files (window, paths);
  driver_find_label (window, "* Marker*");
  return window;
}

GrlWindow *
open_example (void)
{
  GrlWindow *window = open_files (grl_example_design_paths ());

  g_assert_cmpint (await_step (window, 0), ==, N_MARKERS);
  return window;
}

GrlWindow *
save_and_reopen (GrlWindow *window, const char *name)
{
  g_autofree char *path = test_scratch_path (name);

  driver_send ("key ctrl+s");
  driver_choose_file ("Save As", path);
  wait_until (g_str_has_prefix (gtk_window_get_title (GTK_WINDOW (window)), name));
  driver_close (window);
  return open_files ((const char *[]){ path, NULL });
}

void
choose_marker (GrlWindow *window, const char *words)
{
  driver_send ("key ctrl+f");
  driver_enter (words);
  driver_find_label (window, "Ticked");
  driver_send ("key ctrl+f Escape");
  driver_find_label (window, "* found");
}

GtkWidget *
await_button (GrlWindow *window, const char *label)
{
  GtkWidget *button = gtk_widget_get_ancestor (
      driver_find_label (grl_window_get_shown_page (window), label), GTK_TYPE_BUTTON);

  wait_until (gtk_widget_is_sensitive (button));
  return button;
}

GrlWorkspace *
await_place (GrlWindow *window)
{
  wait_until (grl_window_shows_explorer (window));
  return grl_explorer_get_workspace (grl_window_get_shown_explorer (window));
}

void
enter_edit (const char *edit)
{
  driver_send ("key colon");
  driver_enter (edit);
}

GrlPicture *
picture_of (GrlWindow *window, const char *name)
{
  return grl_canvas_get_picture (GRL_CANVAS (driver_find_named (window, name)));
}

gboolean
draws (GrlPicture *picture, GrlFigureKind kind, GrlInk ink)
{
  const GrlScene *overlay = grl_picture_get_overlay (picture, GRL_OVERLAY_FOCUS);
  GrlSceneCursor cursor = { 0 };

  for (const GrlFigure *figure; overlay != NULL && (figure = grl_scene_next (overlay, &cursor));)
    if (figure->kind == kind && figure->ink == ink)
      return TRUE;
  return FALSE;
}

int
x_of_cell (GrlWindow *window, const char *name)
{
  const GrlDesign *design = design_of (window);

  return grl_design_component (design, grl_design_find_component (design, name))->at.x;
}

char *
export_whole (GrlWindow *window, const char *title, const char *name)
{
  g_autofree char *path = test_scratch_path (name), *news = g_strdup_printf ("Exported “%s”", name);

  driver_choose_file (title, path);
  driver_return_to (window);
  driver_find_label (window, news);
  return grl_file_read_text (path, NULL);
}

void
waive_all_but (GrlWindow *window, const char *net, const char *other_net)
{
  g_autoptr (GArray) markers =
      g_array_ref ((GArray *) grl_design_session_get_markers (session_of (window)));

  for (guint i = 0; i < markers->len; i++)
    {
      const char *const *nets = (const char *const *) grl_markers_at (markers, i)->nets;

      if (!g_strv_contains (nets, net) && !g_strv_contains (nets, other_net))
        grl_design_session_set_state (session_of (window), grl_markers_at (markers, i),
                                      GRL_MARKER_WAIVED);
    }
}

GrlWorkspace *
open_window_of_marker (GrlWindow *window)
{
  driver_send ("key d");
  driver_click (await_button (window, "Edit by Hand"));
  return await_place (window);
}
