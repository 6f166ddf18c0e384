#include "gtk/design/design-private.h"

#include "base/built-in.h"
#include "gtk/design/panels/panels.h"
#include "gtk/widgets/widgets.h"

#include <glib/gi18n-lib.h>

G_DEFINE_FINAL_TYPE (GrlDesignPage, grl_design_page, ADW_TYPE_BIN)

GrlDesignSession *
grl_design_page_get_session (GrlDesignPage *self)
{
  return self->session;
}

void
grl_design_page_changed (GrlDesignPage *self)
{
  g_signal_emit_by_name (self, "changed");
}

void
grl_design_page_notify (GrlDesignPage *self, const char *text)
{
  grl_window_notify (grl_window_of (self), text);
}

gboolean
grl_design_page_edit (GrlDesignPage *self, const char *edit)
{
  g_autoptr (GError) error = NULL;

  if (grl_document_edit (self->document, edit, &error))
    return TRUE;
  grl_design_page_notify (self, error->message);
  return FALSE;
}

gboolean
grl_design_page_apply (GrlDesignPage *self, const GrlDesignFix *fix)
{
  g_autoptr (GrlDesignFix) kept = grl_design_fix_ref (fix);
  g_autofree char *news = g_strdup_printf (_ ("Applied: %s"), kept->text);

  if (!grl_design_page_edit (self, kept->edit))
    return FALSE;
  grl_design_page_notify (self, news);
  return TRUE;
}

/* Takes the view. A map of other bounds would send the camera back to the whole. */
static void
set_view (GrlDesignPage *self, GrlDesignView *view)
{
  g_autoptr (GrlDesignView) old = self->design_view;
  GrlCamera *camera = grl_picture_get_camera (grl_canvas_get_picture (self->canvas));
  GrlRect seen = grl_rect_is_empty (camera->framed)
                     ? grl_picture_part_in_view (grl_canvas_get_picture (self->canvas))
                     : camera->framed;

  self->design_view = view;
  view->prefers_shapes = old->prefers_shapes;
  grl_canvas_set_scene (self->canvas, view->map);
  if (!grl_box_equal (grl_box_from_rect (view->map->bounds), grl_box_from_rect (old->map->bounds)))
    grl_camera_frame (camera, seen);
}

static void
take_view (gpointer self, gpointer view)
{
  set_view (self, g_steal_pointer ((GrlDesignView **) view));
}

static void
free_view (gpointer view)
{
  g_clear_pointer ((GrlDesignView **) view, grl_design_view_free);
  g_free (view);
}

static void
draw_map (GrlTask *task, gpointer design)
{
  GrlDesignView *view = grl_design_view_new (design);

  grl_task_finish (task, take_view, g_memdup2 (&view, sizeof (GrlDesignView *)), free_view);
}

/* The shapes follow an edit at once, and the map a moment later. */
static void
follow_session (GrlDesignPage *self)
{
  const GrlDesign *design = grl_design_session_get_design (self->session);

  if (design != self->design_view->design)
    {
      set_view (self, grl_design_view_new_edited (self->design_view, design));
      grl_runner_start (self->drawing, draw_map, grl_design_ref (design),
                        (GDestroyNotify) grl_design_unref);
    }
  grl_design_page_changed (self);
}

static void
show_panel (GrlDesignPage *self)
{
  gtk_stack_set_visible_child_name (self->panels, self->explained != NULL ? "marker" : "summary");
}

static void
add_panels (GrlDesignPage *self)
{
  gtk_stack_add_named (self->panels, grl_summary_panel_new (self), "summary");
  gtk_stack_add_named (self->panels, grl_marker_panel_new (self), "marker");
  gtk_stack_add_titled (self->sides, grl_trial_panel_new (self), "what-if", _ ("What If"));
  gtk_stack_add_titled (self->sides, grl_congestion_panel_new (self), "congestion",
                        _ ("Congestion"));
  gtk_stack_add_titled (self->tabs, grl_changes_panel_new (self->session), "history",
                        _ ("History"));
  grl_widget_watch (self, self, "changed", show_panel);
}

static void
mention_unplaced (GrlDesignPage *self)
{
  const GrlDesign *design = self->design_view->design;
  g_autofree char *text = NULL;
  guint count = 0;

  for (guint i = 0; i < design->components->len; i++)
    count += !grl_design_component (design, i)->placed;
  text =
      g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u instance is not placed, and is left out",
                                    "%u instances are not placed, and are left out", count),
                       count);
  if (count > 0)
    grl_design_page_notify (self, text);
}

void
grl_design_page_show (GrlWindow *window, GrlDocument *document, GrlDesignView *design_view)
{
  GrlDesignPage *self = g_object_new (GRL_TYPE_DESIGN_PAGE, NULL);
  const char *path = design_view->design->def_path;
  g_autofree char *title = grl_path_is_built_in (path) ? g_strdup (_ ("Example Design"))
                                                       : g_filename_display_basename (path);

  self->session = grl_design_session_new (document);
  self->document = document;
  self->design_view = design_view;
  grl_widget_watch (self, self->session, "changed", follow_session);
  grl_widget_watch (self, self->session, "failed", grl_design_page_notify);
  grl_widget_watch (self, self->session, "notice", grl_design_page_notify);
  grl_design_page_set_up_canvases (self);
  grl_design_page_set_up_markers (self);
  grl_design_page_set_up_actions (self);
  grl_design_page_set_up_list (self);
  grl_design_page_set_up_settings (self);
  grl_design_page_set_up_work (self);
  grl_design_page_set_up_exports (self);
  add_panels (self);
  grl_window_add_document_page (window, document, GTK_WIDGET (self), self->canvas);
  grl_window_add_sidebar (window, GTK_WIDGET (self), self->sidebar);
  grl_window_show_page (window, grl_design_kind.name, title);
  grl_design_page_set_up_places (self);
  grl_design_page_changed (self);
  mention_unplaced (self);
}

/* What is being worked on has nowhere to go without a window. */
static void
unroot (GtkWidget *widget)
{
  GrlDesignPage *self = GRL_DESIGN_PAGE (widget);
  gpointer sources[] = { self->session, self->document, self->search,
                         self->tabs,    self->notebook, self };

  for (guint i = 0; i < G_N_ELEMENTS (sources); i++)
    g_signal_handlers_disconnect_by_data (sources[i], self);
  grl_design_page_drop_explanation (self);
  grl_design_session_stop (self->session);
  grl_runner_cancel (self->scanning);
  grl_runner_cancel (self->drawing);
  grl_runner_cancel (self->exporting);
  g_clear_handle_id (&self->work_timer, g_source_remove);
  GTK_WIDGET_CLASS (grl_design_page_parent_class)->unroot (widget);
}

static void
finalize (GObject *object)
{
  GrlDesignPage *self = GRL_DESIGN_PAGE (object);
  GArray *arrays[] = { self->markers, self->groups, self->order, self->drawn, self->listed };

  grl_runner_abandon (self->scanning);
  grl_runner_abandon (self->drawing);
  grl_runner_abandon (self->exporting);
  for (guint i = 0; i < G_N_ELEMENTS (arrays); i++)
    g_clear_pointer (&arrays[i], g_array_unref);
  g_object_unref (self->session);
  g_object_unref (self->rules);
  g_object_unref (self->rows);
  g_object_unref (self->actions);
  g_hash_table_unref (self->turned);
  g_ptr_array_unref (self->items);
  g_free (self->repaired);
  g_clear_pointer (&self->outline, grl_scene_unref);
  grl_design_view_free (self->design_view);
  G_OBJECT_CLASS (grl_design_page_parent_class)->finalize (object);
}

static void
grl_design_page_class_init (GrlDesignPageClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = finalize;
  widget_class->unroot = unroot;
  g_signal_new ("changed", GRL_TYPE_DESIGN_PAGE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 0);
  gtk_widget_class_set_template_from_resource (widget_class, GRL_RESOURCE ("design-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, GrlDesignPage, selection);
  gtk_widget_class_bind_template_child (widget_class, GrlDesignPage, search);
  gtk_widget_class_bind_template_child (widget_class, GrlDesignPage, command);
  gtk_widget_class_bind_template_child (widget_class, GrlDesignPage, list);
  gtk_widget_class_bind_template_child (widget_class, GrlDesignPage, notebook);
  gtk_widget_class_bind_template_child (widget_class, GrlDesignPage, tabs);
  gtk_widget_class_bind_template_child (widget_class, GrlDesignPage, sides);
  gtk_widget_class_bind_template_child (widget_class, GrlDesignPage, panels);
  gtk_widget_class_bind_template_child (widget_class, GrlDesignPage, before_side);
  gtk_widget_class_bind_template_child (widget_class, GrlDesignPage, after_side);
  gtk_widget_class_bind_template_child (widget_class, GrlDesignPage, layers);
  gtk_widget_class_bind_template_child (widget_class, GrlDesignPage, rule_box);
  gtk_widget_class_bind_template_child (widget_class, GrlDesignPage, list_heading);
  gtk_widget_class_bind_template_child (widget_class, GrlDesignPage, after_heading);
  gtk_widget_class_bind_template_child (widget_class, GrlDesignPage, place);
  gtk_widget_class_bind_template_child (widget_class, GrlDesignPage, map_caption);
  gtk_widget_class_bind_template_child (widget_class, GrlDesignPage, phase);
  gtk_widget_class_bind_template_child (widget_class, GrlDesignPage, progress);
  gtk_widget_class_bind_template_child (widget_class, GrlDesignPage, lowest);
  gtk_widget_class_bind_template_child (widget_class, GrlDesignPage, highest);
  gtk_widget_class_bind_template_child (widget_class, GrlDesignPage, shows_map);
  gtk_widget_class_bind_template_child (widget_class, GrlDesignPage, map_key);
  gtk_widget_class_bind_template_child (widget_class, GrlDesignPage, overview);
  gtk_widget_class_bind_template_child (widget_class, GrlDesignPage, sidebar);
  gtk_widget_class_bind_template_child (widget_class, GrlDesignPage, report);
  gtk_widget_class_bind_template_child (widget_class, GrlDesignPage, groupings);
  gtk_widget_class_bind_template_child (widget_class, GrlDesignPage, work);
}

static void
grl_design_page_init (GrlDesignPage *self)
{
  self->scanning = grl_runner_new (self);
  self->drawing = grl_runner_new (self);
  self->exporting = grl_runner_new (self);
  gtk_widget_init_template (GTK_WIDGET (self));
}
