#include "gtk/clip/sidebar/step-list.h"

#include "gtk/clip/answer/answer-panel.h"
#include "gtk/widgets/count-model.h"
#include "gtk/widgets/widgets.h"
#include "session/session-private.h"

#include <glib/gi18n-lib.h>

#define SPACING 8       /* pixels */
#define MOST_LINES 3    /* of one edit */
#define MOST_SHOWN 300L /* characters of it */

struct _GrlStepList
{
  AdwBin parent;

  GrlDocument *document;
  GrlStepLookFunc *describe;
  gpointer data;
  GrlCountModel *model;
  GtkWidget *list;
  GPtrArray *items; /* the list items that are bound */
};

G_DEFINE_FINAL_TYPE (GrlStepList, grl_step_list, ADW_TYPE_BIN)

static void
fill_item (GtkListItem *item, GrlStepList *self)
{
  const GrlHistory *history = grl_document_get_history (self->document);
  int step = (int) gtk_list_item_get_position (item);
  GtkWidget *row = gtk_list_item_get_child (item), *icon = gtk_widget_get_first_child (row);
  GtkWidget *lines = gtk_widget_get_last_child (row);
  g_autofree char *edit = NULL, *text = NULL;
  GrlStepLook look = { 0 };

  if (step < 0 || step >= (int) history->steps->len)
    return;
  self->describe (self->data, step, &look);
  edit = grl_text_printable (step == 0 ? _ ("Start") : look.text);
  text = g_utf8_substring (edit, 0, MIN (MOST_SHOWN, g_utf8_strlen (edit, -1)));
  grl_label_show (GTK_LABEL (gtk_widget_get_first_child (lines)), text);
  grl_label_show (GTK_LABEL (gtk_widget_get_last_child (lines)),
                  look.shows_outcome ? look.outcome : NULL);
  gtk_image_set_from_icon_name (GTK_IMAGE (icon), grl_verdict_icon (look.verdict));
  gtk_widget_set_css_classes (icon, (const char *[]){ grl_verdict_style (look.verdict), NULL });
  grl_widget_set_name (icon, look.outcome);
  grl_widget_set_class (row, "chosen", step == history->position);
  grl_widget_set_class (row, "dim-label", step > history->position);
  g_free (look.text);
  g_free (look.outcome);
}

void
grl_step_list_refresh (GrlStepList *self)
{
  const GrlHistory *history;

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  history = grl_document_get_history (self->document);
  grl_count_model_set (self->model, history->steps->len, G_MAXUINT);
  g_ptr_array_foreach (self->items, (GFunc) fill_item, self);
  gtk_widget_activate_action (self->list, "list.scroll-to-item", "u", history->position);
}

static void
set_up_item (GrlStepList *self, GtkListItem *item)
{
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, SPACING);
  GtkWidget *lines = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "valign",
                                   GTK_ALIGN_CENTER, NULL);
  GtkLabel *label = grl_label_new ("", NULL);

  g_object_set (label, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "lines", MOST_LINES, NULL);
  gtk_widget_add_css_class (row, "object");
  gtk_box_append (GTK_BOX (lines), GTK_WIDGET (label));
  gtk_box_append (GTK_BOX (lines), GTK_WIDGET (grl_label_new ("", "detail")));
  gtk_box_append (GTK_BOX (row), gtk_image_new ());
  gtk_box_append (GTK_BOX (row), lines);
  gtk_list_item_set_child (item, row);
}

static void
bind_item (GrlStepList *self, GtkListItem *item)
{
  g_ptr_array_add (self->items, item);
  fill_item (item, self);
}

static void
unbind_item (GrlStepList *self, GtkListItem *item)
{
  g_ptr_array_remove_fast (self->items, item);
}

static void
jump (GrlStepList *self, guint step)
{
  if (step < grl_document_get_history (self->document)->steps->len)
    g_signal_emit_by_name (self, "picked", (int) step);
}

GtkWidget *
grl_step_list_new (GrlDocument *document, GrlStepLookFunc *describe, gpointer data)
{
  GrlStepList *self = g_object_new (GRL_TYPE_STEP_LIST, NULL);
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();

  self->document = document;
  self->describe = describe;
  self->data = data;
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
  g_signal_connect_after (self, "map", G_CALLBACK (grl_step_list_refresh), NULL);
  return GTK_WIDGET (self);
}

static void
describe_clip_step (gpointer session, int step, GrlStepLook *look)
{
  look->text = step > 0 ? g_strdup (grl_session_get_step_edit (session, step)) : NULL;
  look->verdict = grl_session_get_step_verdict (session, step);
  look->outcome = g_strdup (grl_verdict_title (look->verdict));
}

GtkWidget *
grl_history_panel_new (GrlWorkspace *workspace)
{
  GrlSession *session = grl_workspace_get_session (workspace);
  GtkWidget *list =
      grl_step_list_new (grl_session_get_document (session), describe_clip_step, session);

  grl_widget_watch (session, list, "picked", grl_session_jump);
  grl_widget_watch (list, workspace, "settled", grl_step_list_refresh);
  return list;
}

static void
finalize (GObject *object)
{
  GrlStepList *self = GRL_STEP_LIST (object);

  g_ptr_array_unref (self->items);
  g_object_unref (self->model);
  G_OBJECT_CLASS (grl_step_list_parent_class)->finalize (object);
}

static void
grl_step_list_class_init (GrlStepListClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize;
  g_signal_new ("picked", GRL_TYPE_STEP_LIST, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                1, G_TYPE_INT);
}

static void
grl_step_list_init (GrlStepList *self)
{
  self->model = grl_count_model_new ();
  self->items = g_ptr_array_new ();
}
