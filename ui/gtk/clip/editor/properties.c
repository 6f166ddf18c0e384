#include "gtk/clip/editor/properties.h"

#include "gtk/clip/editor/net-chooser.h"
#include "gtk/widgets/widgets.h"

#include <glib/gi18n-lib.h>

struct _GrlProperties
{
  GtkPopover parent;

  GrlWorkspace *workspace;
  gboolean refreshing;

  GtkLabel *title, *detail;
  GtkEditable *name;
  GtkDropDown *net;
  GtkCheckButton *enabled, *leaves;
  GtkWidget *flip;
};

G_DEFINE_FINAL_TYPE (GrlProperties, grl_properties, GTK_TYPE_POPOVER)

static gboolean
selection_has (GrlProperties *self, GrlObjectKind kind)
{
  const GArray *selection = grl_workspace_get_selection (self->workspace);

  for (guint i = 0; i < selection->len; i++)
    if (grl_objects_at (selection, i).kind == kind)
      return TRUE;
  return FALSE;
}

/* Of several objects, the controls show the first, and change all that they apply to. */
static void
refresh (GrlProperties *self)
{
  const GrlProblem *problem = grl_workspace_get_problem (self->workspace);
  const GArray *selection = grl_workspace_get_selection (self->workspace);
  GrlObject object = grl_objects_at (selection, 0);
  gboolean single = selection->len == 1;
  gboolean has_metal =
      selection_has (self, GRL_OBJECT_PIN) || selection_has (self, GRL_OBJECT_FIXED);
  int net = grl_object_get_net (problem, object);
  const char *name = grl_object_name (problem, object);
  g_autofree char *detail = grl_object_detail (problem, object);
  g_autofree char *title = single ? grl_object_title (problem, object)
                                  : g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u object",
                                                                  "%u objects", selection->len),
                                                     selection->len);

  self->refreshing = TRUE;
  grl_label_show (self->title, title);
  grl_label_show (self->detail, single ? detail : NULL);
  gtk_widget_set_visible (GTK_WIDGET (self->name),
                          single && name != NULL && object.kind != GRL_OBJECT_CELL);
  gtk_editable_set_text (self->name, name != NULL ? name : "");
  gtk_widget_set_visible (GTK_WIDGET (self->net), has_metal);
  grl_net_chooser_fill (self->net, problem, _ ("No net"));
  grl_net_chooser_set (self->net, net);
  gtk_widget_set_visible (GTK_WIDGET (self->enabled),
                          has_metal || selection_has (self, GRL_OBJECT_NET));
  gtk_check_button_set_active (self->enabled, grl_object_is_on (problem, object));
  gtk_widget_set_visible (GTK_WIDGET (self->leaves), single && net != GRL_NONE);
  gtk_check_button_set_active (self->leaves,
                               net != GRL_NONE && grl_problem_net (problem, net)->leaves);
  gtk_widget_set_visible (self->flip, selection_has (self, GRL_OBJECT_CELL));
  self->refreshing = FALSE;
}

static void
on_changed (GrlProperties *self)
{
  if (!gtk_widget_get_visible (GTK_WIDGET (self)))
    return;
  if (grl_workspace_get_selection (self->workspace)->len == 0)
    gtk_popover_popdown (GTK_POPOVER (self));
  else
    refresh (self);
}

static void
rename_object (GrlProperties *self)
{
  const GrlProblem *problem = grl_workspace_get_problem (self->workspace);
  GrlObject object = grl_objects_at (grl_workspace_get_selection (self->workspace), 0);
  g_autofree char *quoted = grl_edit_quote (gtk_editable_get_text (self->name));
  g_autofree char *rest = g_strconcat ("to ", quoted, NULL);
  g_autofree char *edit = grl_object_edit (problem, object, "rename", rest);

  if (strcmp (gtk_editable_get_text (self->name), grl_object_name (problem, object)) == 0
      || grl_workspace_edit (self->workspace, edit))
    gtk_popover_popdown (GTK_POPOVER (self));
}

static void
connect_objects (GrlProperties *self)
{
  const GrlProblem *problem = grl_workspace_get_problem (self->workspace);
  const GArray *selection = grl_workspace_get_selection (self->workspace);
  int net = grl_net_chooser_get (self->net);
  g_autoptr (GString) step = g_string_new (NULL);
  g_autofree char *quoted = NULL, *rest = NULL;

  if (self->refreshing)
    return;
  if (net != GRL_NONE)
    {
      quoted = grl_edit_quote (grl_problem_net (problem, net)->name);
      rest = g_strconcat ("to ", quoted, NULL);
    }
  for (guint i = 0; i < selection->len; i++)
    {
      GrlObject object = grl_objects_at (selection, i);

      if (object.kind == GRL_OBJECT_PIN || object.kind == GRL_OBJECT_FIXED)
        grl_step_take_edit (
            step,
            grl_object_edit (problem, object, net == GRL_NONE ? "disconnect" : "connect", rest));
    }
  grl_workspace_edit (self->workspace, step->str);
}

static void
switch_objects (GrlProperties *self)
{
  if (!self->refreshing)
    gtk_widget_activate_action (GTK_WIDGET (self), "edit.switch", NULL);
}

static void
set_leaves (GrlProperties *self)
{
  const GrlProblem *problem = grl_workspace_get_problem (self->workspace);
  const GArray *selection = grl_workspace_get_selection (self->workspace);
  g_autofree char *quoted = NULL, *edit = NULL;

  if (self->refreshing)
    return;
  quoted = grl_edit_quote (
      grl_problem_net (problem, grl_object_get_net (problem, grl_objects_at (selection, 0)))->name);
  edit = g_strdup_printf ("net %s %s", quoted,
                          gtk_check_button_get_active (self->leaves) ? "leaves" : "stays");
  grl_workspace_edit (self->workspace, edit);
}

void
grl_properties_show (GrlProperties *self)
{
  const GrlProblem *problem = grl_workspace_get_problem (self->workspace);
  const GArray *selection = grl_workspace_get_selection (self->workspace);
  GrlRun run = { .layer = 1 };
  GdkRectangle pixels;
  gboolean is_via;

  if (selection->len == 0)
    return;
  grl_object_get_run (problem, grl_objects_at (selection, 0), &run, &is_via);
  pixels =
      grl_canvas_get_pixels (grl_workspace_get_canvas (self->workspace), run.layer,
                             grl_scene_object_extent (grl_workspace_get_scene (self->workspace),
                                                      grl_objects_at (selection, 0)));
  refresh (self);
  gtk_popover_set_pointing_to (GTK_POPOVER (self), &pixels);
  gtk_popover_popup (GTK_POPOVER (self));
}

GtkWidget *
grl_properties_new (GrlWorkspace *workspace)
{
  GrlProperties *self = g_object_new (GRL_TYPE_PROPERTIES, NULL);

  self->workspace = workspace;
  grl_widget_watch (self, workspace, "changed", on_changed);
  grl_widget_watch (self, workspace, "selected", on_changed);
  grl_widget_watch (self, self->name, "activate", rename_object);
  grl_widget_watch (self, self->net, "notify::selected", connect_objects);
  grl_widget_watch (self, self->enabled, "toggled", switch_objects);
  grl_widget_watch (self, self->leaves, "toggled", set_leaves);
  gtk_widget_set_parent (GTK_WIDGET (self), GTK_WIDGET (grl_workspace_get_canvas (workspace)));
  return GTK_WIDGET (self);
}

static void
grl_properties_class_init (GrlPropertiesClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  gtk_widget_class_set_template_from_resource (widget_class, GRL_RESOURCE ("properties.ui"));
  gtk_widget_class_bind_template_child (widget_class, GrlProperties, title);
  gtk_widget_class_bind_template_child (widget_class, GrlProperties, detail);
  gtk_widget_class_bind_template_child (widget_class, GrlProperties, name);
  gtk_widget_class_bind_template_child (widget_class, GrlProperties, net);
  gtk_widget_class_bind_template_child (widget_class, GrlProperties, enabled);
  gtk_widget_class_bind_template_child (widget_class, GrlProperties, leaves);
  gtk_widget_class_bind_template_child (widget_class, GrlProperties, flip);
}

static void
grl_properties_init (GrlProperties *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
