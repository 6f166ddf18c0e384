#include "gtk/clip/sidebar/object-row.h"

#include "gtk/widgets/widgets.h"

struct _GrlThingRow
{
  GtkBox parent;

  GrlWorkspace *workspace;
  GrlThing thing;
  gboolean refreshing, no_warning;

  GtkCheckButton *check;
  GtkLabel *title, *detail;
  GtkWidget *warning;
};

G_DEFINE_FINAL_TYPE (GrlThingRow, grl_thing_row, GTK_TYPE_BOX)

static void
refresh_lights (GrlThingRow *self)
{
  const GArray *selection = grl_workspace_get_selection (self->workspace);

  grl_widget_set_class (self, "lit",
                        grl_thing_equal (self->thing, grl_workspace_get_hovered (self->workspace)));
  grl_widget_set_class (self, "chosen", grl_things_find (selection, self->thing) != GRL_NONE);
}

static void
refresh (GrlThingRow *self)
{
  const GrlProblem *problem = grl_workspace_get_problem (self->workspace);
  const GrlConflict *conflict = grl_workspace_get_conflict (self->workspace);
  g_autofree char *title = NULL, *detail = NULL;

  /* A row that is out of sight is refreshed when it is next shown. */
  if (!grl_thing_exists (problem, self->thing))
    return;
  title = grl_thing_title (problem, self->thing);
  detail = grl_thing_detail (problem, self->thing);
  grl_label_show (self->title, title);
  grl_label_show (self->detail, detail);
  grl_widget_set_name (self->check, title);
  gtk_widget_set_visible (self->warning,
                          !self->no_warning && grl_thing_is_in_conflict (self->thing, conflict));
  gtk_widget_set_visible (GTK_WIDGET (self->check), self->thing.kind != GRL_THING_CELL);
  self->refreshing = TRUE;
  gtk_check_button_set_active (self->check, grl_thing_is_on (problem, self->thing));
  self->refreshing = FALSE;
  refresh_lights (self);
}

static void
on_changed (GrlThingRow *self)
{
  if (gtk_widget_get_mapped (GTK_WIDGET (self)) && !grl_workspace_is_previewing (self->workspace))
    refresh (self);
}

static void
on_toggled (GrlThingRow *self)
{
  const GrlProblem *problem = grl_workspace_get_problem (self->workspace);
  g_autofree char *edit = NULL;

  if (self->refreshing || !grl_thing_exists (problem, self->thing))
    return;
  edit = grl_thing_switch_edit (problem, self->thing, gtk_check_button_get_active (self->check));
  grl_workspace_edit (self->workspace, edit);
}

void
grl_thing_row_set_thing (GrlThingRow *self, GrlThing thing)
{
  self->thing = thing;
  refresh (self);
}

GrlThing
grl_thing_row_get_thing (GrlThingRow *self)
{
  return self->thing;
}

void
grl_thing_row_hide_warning (GrlThingRow *self)
{
  self->no_warning = TRUE;
}

GtkWidget *
grl_thing_row_new (GrlWorkspace *workspace)
{
  GrlThingRow *self = g_object_new (GRL_TYPE_THING_ROW, NULL);

  self->workspace = workspace;
  grl_widget_watch (self, workspace, "changed", on_changed);
  grl_widget_watch (self, workspace, "hovered", refresh_lights);
  grl_widget_watch (self, workspace, "selected", refresh_lights);
  grl_widget_watch (self, self->check, "toggled", on_toggled);
  g_signal_connect (self, "map", G_CALLBACK (refresh), NULL);
  grl_workspace_hover_with (workspace, GTK_WIDGET (self), &self->thing);
  return GTK_WIDGET (self);
}

static void
grl_thing_row_class_init (GrlThingRowClass *class)
{
  gtk_widget_class_set_template_from_resource (GTK_WIDGET_CLASS (class),
                                               GRL_RESOURCE ("thing-row.ui"));
  gtk_widget_class_bind_template_child (GTK_WIDGET_CLASS (class), GrlThingRow, check);
  gtk_widget_class_bind_template_child (GTK_WIDGET_CLASS (class), GrlThingRow, title);
  gtk_widget_class_bind_template_child (GTK_WIDGET_CLASS (class), GrlThingRow, detail);
  gtk_widget_class_bind_template_child (GTK_WIDGET_CLASS (class), GrlThingRow, warning);
}

static void
grl_thing_row_init (GrlThingRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
