#include "gtk/clip/sidebar/objects-panel.h"

#include "gtk/clip/sidebar/object-row.h"
#include "gtk/widgets/count-model.h"
#include "gtk/widgets/widgets.h"

#include <glib/gi18n-lib.h>

struct _GrlObjectsPanel
{
  GtkBox parent;

  GrlWorkspace *workspace;
  GArray *objects; /* those that match the search */
  GrlCountModel *model;
  gboolean choosing;

  GtkEditable *search;
  GtkListView *list;
  GtkLabel *empty;
};

G_DEFINE_FINAL_TYPE (GrlObjectsPanel, grl_objects_panel, GTK_TYPE_BOX)

static gboolean
matches (const GrlProblem *problem, GrlObject object, const char *folded_search)
{
  g_autofree char *title = grl_object_title (problem, object);
  g_autofree char *detail = grl_object_detail (problem, object);
  g_autofree char *words = g_strconcat (title, " ", detail, NULL);
  g_autofree char *folded = g_utf8_casefold (words, -1);

  return strstr (folded, folded_search) != NULL;
}

static GArray *
list_matches (GrlObjectsPanel *self)
{
  const GrlProblem *problem = grl_workspace_get_problem (self->workspace);
  g_autofree char *search = g_strstrip (g_utf8_casefold (gtk_editable_get_text (self->search), -1));
  GArray *objects = grl_objects_list (problem);
  guint n_kept = 0;

  for (guint i = 0; i < objects->len; i++)
    if (*search == '\0' || matches (problem, grl_objects_at (objects, i), search))
      g_array_index (objects, GrlObject, n_kept++) = grl_objects_at (objects, i);
  return g_array_set_size (objects, n_kept);
}

/* Rows that still show the same object are left alone, so that the list does not jump. */
static void
refresh (GrlObjectsPanel *self)
{
  g_autoptr (GArray) old = NULL;
  guint n_same = 0;

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  old = self->objects;
  self->objects = list_matches (self);
  while (n_same < MIN (old->len, self->objects->len)
         && grl_object_equal (grl_objects_at (old, n_same), grl_objects_at (self->objects, n_same)))
    n_same++;
  grl_count_model_set (self->model, self->objects->len, n_same);
  grl_label_show (self->empty, self->objects->len > 0 ? NULL
                               : *gtk_editable_get_text (self->search) != '\0'
                                   ? _ ("Nothing of that name")
                                   : _ ("No nets, pins or obstacles yet"));
}

static void
set_up_item (GrlObjectsPanel *self, GtkListItem *item)
{
  gtk_list_item_set_child (item, grl_object_row_new (self->workspace));
}

static void
bind_item (GrlObjectsPanel *self, GtkListItem *item)
{
  const GrlProblem *problem = grl_workspace_get_problem (self->workspace);
  GrlObject object = grl_objects_at (self->objects, gtk_list_item_get_position (item));
  GtkWidget *row = gtk_list_item_get_child (item);

  grl_object_row_set_object (GRL_OBJECT_ROW (row), object);
  grl_widget_set_class (row, "group", object.kind == GRL_OBJECT_NET);
  grl_widget_set_class (row, "member",
                        object.kind != GRL_OBJECT_NET && grl_object_exists (problem, object)
                            && grl_object_get_net (problem, object) != GRL_NONE);
}

static void
choose (GrlObjectsPanel *self, guint position)
{
  self->choosing = TRUE;
  if (position < self->objects->len)
    grl_workspace_select (self->workspace, grl_objects_at (self->objects, position), TRUE);
  self->choosing = FALSE;
}

/* The object of exactly that name, or else the first that matches. */
static void
choose_best (GrlObjectsPanel *self)
{
  const GrlProblem *problem = grl_workspace_get_problem (self->workspace);
  guint best = 0;

  refresh (self);
  for (guint i = 0; i < self->objects->len; i++)
    if (g_strcmp0 (grl_object_name (problem, grl_objects_at (self->objects, i)),
                   gtk_editable_get_text (self->search))
        == 0)
      best = i;
  choose (self, best);
  if (self->objects->len > 0)
    gtk_widget_grab_focus (GTK_WIDGET (grl_workspace_get_canvas (self->workspace)));
}

static void
stop_search (GrlObjectsPanel *self)
{
  gtk_editable_set_text (self->search, "");
  gtk_widget_grab_focus (GTK_WIDGET (grl_workspace_get_canvas (self->workspace)));
}

static void
scroll_to_selection (GrlObjectsPanel *self)
{
  const GArray *selection = grl_workspace_get_selection (self->workspace);
  int position = selection->len == 1
                     ? grl_objects_find (self->objects, grl_objects_at (selection, 0))
                     : GRL_NONE;

  if (position != GRL_NONE && !self->choosing)
    gtk_widget_activate_action (GTK_WIDGET (self->list), "list.scroll-to-item", "u", position);
}

void
grl_objects_panel_start_search (GrlObjectsPanel *self)
{
  gtk_widget_grab_focus (GTK_WIDGET (self->search));
  gtk_editable_select_region (self->search, 0, -1);
}

GtkWidget *
grl_objects_panel_new (GrlWorkspace *workspace)
{
  GrlObjectsPanel *self = g_object_new (GRL_TYPE_OBJECTS_PANEL, NULL);
  g_autoptr (GtkListItemFactory) factory = gtk_signal_list_item_factory_new ();
  g_autoptr (GtkNoSelection) selection =
      gtk_no_selection_new (G_LIST_MODEL (g_object_ref (self->model)));

  self->workspace = workspace;
  grl_widget_watch (self, factory, "setup", set_up_item);
  grl_widget_watch (self, factory, "bind", bind_item);
  gtk_list_view_set_factory (self->list, factory);
  gtk_list_view_set_model (self->list, GTK_SELECTION_MODEL (selection));
  grl_widget_watch (self, self->list, "activate", choose);
  grl_widget_watch (self, self->search, "search-changed", refresh);
  grl_widget_watch (self, self->search, "activate", choose_best);
  grl_widget_watch (self, self->search, "stop-search", stop_search);
  grl_widget_watch (self, workspace, "settled", refresh);
  grl_widget_watch (self, workspace, "selected", scroll_to_selection);
  g_signal_connect_after (self, "map", G_CALLBACK (refresh), NULL);
  return GTK_WIDGET (self);
}

static void
finalize (GObject *object)
{
  GrlObjectsPanel *self = GRL_OBJECTS_PANEL (object);

  g_array_unref (self->objects);
  g_object_unref (self->model);
  G_OBJECT_CLASS (grl_objects_panel_parent_class)->finalize (object);
}

static void
grl_objects_panel_class_init (GrlObjectsPanelClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = finalize;
  gtk_widget_class_set_template_from_resource (widget_class, GRL_RESOURCE ("objects-panel.ui"));
  gtk_widget_class_bind_template_child (widget_class, GrlObjectsPanel, search);
  gtk_widget_class_bind_template_child (widget_class, GrlObjectsPanel, list);
  gtk_widget_class_bind_template_child (widget_class, GrlObjectsPanel, empty);
}

static void
grl_objects_panel_init (GrlObjectsPanel *self)
{
  self->objects = grl_objects_new ();
  self->model = grl_count_model_new ();
  gtk_widget_init_template (GTK_WIDGET (self));
}
