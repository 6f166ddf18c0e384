#include "gtk/clip/sidebar/history-panel.h"

#include "gtk/clip/answer/answer-panel.h"
#include "gtk/widgets/count-model.h"
#include "gtk/widgets/widgets.h"

#include <glib/gi18n-lib.h>

#define SPACING 8       /* pixels */
#define MOST_LINES 3    /* of one edit */
#define MOST_SHOWN 300L /* characters of it */

struct _GrlHistoryPanel
{
  AdwBin parent;

  GrlWorkspace *workspace;
  GrlCountModel *model;
  GtkWidget *list;
  GPtrArray *items; /* the list items that are bound */
};

G_DEFINE_FINAL_TYPE (GrlHistoryPanel, grl_history_panel, ADW_TYPE_BIN)

static void
fill_item (GtkListItem *item, GrlHistoryPanel *self)
{
  GrlSession *session = grl_workspace_get_session (self->workspace);
  int step = (int) gtk_list_item_get_position (item), position = grl_session_get_position (session);
  GtkWidget *row = gtk_list_item_get_child (item), *icon = gtk_widget_get_first_child (row);
  g_autofree char *edit = NULL, *text = NULL;
  GrlVerdict verdict;

  if (step < 0 || step >= grl_session_get_n_steps (session))
    return;
  verdict = grl_session_get_step_verdict (session, step);
  edit = grl_text_printable (step == 0 ? _ ("Start") : grl_session_get_step_edit (session, step));
  text = g_utf8_substring (edit, 0, MIN (MOST_SHOWN, g_utf8_strlen (edit, -1)));
  grl_label_show (GTK_LABEL (gtk_widget_get_last_child (row)), text);
  gtk_image_set_from_icon_name (GTK_IMAGE (icon), grl_verdict_icon (verdict));
  gtk_widget_set_css_classes (icon, (const char *[]){ grl_verdict_style (verdict), NULL });
  grl_widget_set_name (icon, grl_verdict_title (verdict));
  grl_widget_set_class (row, "chosen", step == position);
  grl_widget_set_class (row, "dim-label", step > position);
}

static void
refresh (GrlHistoryPanel *self)
{
  GrlSession *session = grl_workspace_get_session (self->workspace);

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  grl_count_model_set (self->model, grl_session_get_n_steps (session), G_MAXUINT);
  g_ptr_array_foreach (self->items, (GFunc) fill_item, self);
  gtk_widget_activate_action (self->list, "list.scroll-to-item", "u",
                              grl_session_get_position (session));
}

static void
set_up_item (GrlHistoryPanel *self, GtkListItem *item)
{
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, SPACING);
  GtkLabel *label = grl_label_new ("", NULL);

  g_object_set (label, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "lines", MOST_LINES, NULL);
  gtk_widget_add_css_class (row, "object");
  gtk_box_append (GTK_BOX (row), gtk_image_new ());
  gtk_box_append (GTK_BOX (row), GTK_WIDGET (label));
  gtk_list_item_set_child (item, row);
}

static void
bind_item (GrlHistoryPanel *self, GtkListItem *item)
{
  g_ptr_array_add (self->items, item);
  fill_item (item, self);
}

static void
unbind_item (GrlHistoryPanel *self, GtkListItem *item)
{
  g_ptr_array_remove_fast (self->items, item);
}

static void
jump (GrlHistoryPanel *self, guint step)
{
  GrlSession *session = grl_workspace_get_session (self->workspace);

  if ((int) step < grl_session_get_n_steps (session))
    grl_session_jump (session, (int) step);
}

GtkWidget *
grl_history_panel_new (GrlWorkspace *workspace)
{
  GrlHistoryPanel *self = g_object_new (GRL_TYPE_HISTORY_PANEL, NULL);
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();

  self->workspace = workspace;
  grl_widget_watch (self, factory, "setup", set_up_item);
  grl_widget_watch (self, factory, "bind", bind_item);
  grl_widget_watch (self, factory, "unbind", unbind_item);
  self->list = gtk_list_view_new (
      GTK_SELECTION_MODEL (gtk_no_selection_new (G_LIST_MODEL (g_object_ref (self->model)))),
      factory);
  gtk_list_view_set_single_click_activate (GTK_LIST_VIEW (self->list), TRUE);
  grl_widget_set_name (self->list, _ ("History"));
  adw_bin_set_child (ADW_BIN (self), g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", self->list,
                                                   "hscrollbar-policy", GTK_POLICY_NEVER, NULL));
  grl_widget_watch (self, self->list, "activate", jump);
  grl_widget_watch (self, workspace, "settled", refresh);
  g_signal_connect_after (self, "map", G_CALLBACK (refresh), NULL);
  return GTK_WIDGET (self);
}

static void
finalize (GObject *object)
{
  GrlHistoryPanel *self = GRL_HISTORY_PANEL (object);

  g_ptr_array_unref (self->items);
  g_object_unref (self->model);
  G_OBJECT_CLASS (grl_history_panel_parent_class)->finalize (object);
}

static void
grl_history_panel_class_init (GrlHistoryPanelClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize;
}

static void
grl_history_panel_init (GrlHistoryPanel *self)
{
  self->model = grl_count_model_new ();
  self->items = g_ptr_array_new ();
}
