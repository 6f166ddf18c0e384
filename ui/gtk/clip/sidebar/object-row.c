#include "gtk/clip/sidebar/object-row.h"

#include "gtk/widgets/widgets.h"

struct _GrlObjectRow
{
  GtkBox parent;

  GrlWorkspace *workspace;
  GrlObject object;
  gboolean refreshing, no_warning;

  GtkCheckButton *check;
  GtkLabel *title, *detail;
  GtkWidget *warning;
};

G_DEFINE_FINAL_TYPE (GrlObjectRow, grl_object_row, GTK_TYPE_BOX)

static void
refresh_lights (GrlObjectRow *self)
{
  const GArray *selection = grl_workspace_get_selection (self->workspace);

  grl_widget_set_class (
      self, "lit", grl_object_equal (self->object, grl_workspace_get_hovered (self->workspace)));
  grl_widget_set_class (self, "chosen", grl_objects_find (selection, self->object) != GRL_NONE);
}

static void
refresh (GrlObjectRow *self)
{
  const GrlProblem *problem = grl_workspace_get_problem (self->workspace);
  const GrlConflict *conflict = grl_workspace_get_conflict (self->workspace);
  g_autofree char *title = NULL, *detail = NULL;

  /* A row that is out of sight is refreshed when it is next shown. */
  if (!grl_object_exists (problem, self->object))
    return;
  title = grl_object_title (problem, self->object);
  detail = grl_object_detail (problem, self->object);
  grl_label_show (self->title, title);
  grl_label_show (self->detail, detail);
  grl_widget_set_name (self->check, title);
  gtk_widget_set_visible (self->warning,
                          !self->no_warning && grl_object_is_in_conflict (self->object, conflict));
  gtk_widget_set_visible (GTK_WIDGET (self->check), self->object.kind != GRL_OBJECT_CELL);
  self->refreshing = TRUE;
  gtk_check_button_set_active (self->check, grl_object_is_on (problem, self->object));
  self->refreshing = FALSE;
  refresh_lights (self);
}

static void
on_changed (GrlObjectRow *self)
{
  if (gtk_widget_get_mapped (GTK_WIDGET (self)) && !grl_workspace_is_previewing (self->workspace))
    refresh (self);
}

static void
on_toggled (GrlObjectRow *self)
{
  const GrlProblem *problem = grl_workspace_get_problem (self->workspace);
  g_autofree char *edit = NULL;

  if (self->refreshing || !grl_object_exists (problem, self->object))
    return;
  edit = grl_object_switch_edit (problem, self->object, gtk_check_button_get_active (self->check));
  grl_workspace_edit (self->workspace, edit);
}

void
grl_object_row_set_object (GrlObjectRow *self, GrlObject object)
{
  gboolean wraps = object.kind == GRL_OBJECT_RULE; /* its title is no name, and may be long */

  g_object_set (self->title, "wrap", wraps, "wrap-mode", PANGO_WRAP_WORD_CHAR, "lines",
                wraps ? 2 : -1, NULL);
  self->object = object;
  refresh (self);
}

GrlObject
grl_object_row_get_object (GrlObjectRow *self)
{
  return self->object;
}

void
grl_object_row_hide_warning (GrlObjectRow *self)
{
  self->no_warning = TRUE;
}

GtkWidget *
grl_object_row_new (GrlWorkspace *workspace)
{
  GrlObjectRow *self = g_object_new (GRL_TYPE_OBJECT_ROW, NULL);

  self->workspace = workspace;
  grl_widget_watch (self, workspace, "changed", on_changed);
  grl_widget_watch (self, workspace, "hovered", refresh_lights);
  grl_widget_watch (self, workspace, "selected", refresh_lights);
  grl_widget_watch (self, self->check, "toggled", on_toggled);
  g_signal_connect (self, "map", G_CALLBACK (refresh), NULL);
  grl_workspace_hover_with (workspace, GTK_WIDGET (self), &self->object);
  return GTK_WIDGET (self);
}

static void
grl_object_row_class_init (GrlObjectRowClass *class)
{
  gtk_widget_class_set_template_from_resource (GTK_WIDGET_CLASS (class),
                                               GRL_RESOURCE ("object-row.ui"));
  gtk_widget_class_bind_template_child (GTK_WIDGET_CLASS (class), GrlObjectRow, check);
  gtk_widget_class_bind_template_child (GTK_WIDGET_CLASS (class), GrlObjectRow, title);
  gtk_widget_class_bind_template_child (GTK_WIDGET_CLASS (class), GrlObjectRow, detail);
  gtk_widget_class_bind_template_child (GTK_WIDGET_CLASS (class), GrlObjectRow, warning);
}

static void
grl_object_row_init (GrlObjectRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
