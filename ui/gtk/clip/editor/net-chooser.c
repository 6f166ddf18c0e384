#include "gtk/clip/editor/net-chooser.h"

#include "gtk/widgets/widgets.h"

#define MOST_WIDTH 14 /* characters */

static void
set_up_item (GtkListItemFactory *factory, GtkListItem *item)
{
  GtkLabel *label = grl_label_new ("", NULL);

  gtk_label_set_max_width_chars (label, MOST_WIDTH);
  gtk_list_item_set_child (item, GTK_WIDGET (label));
}

static void
bind_item (GtkListItemFactory *factory, GtkListItem *item)
{
  g_autofree char *name =
      grl_text_printable (gtk_string_object_get_string (gtk_list_item_get_item (item)));

  gtk_label_set_text (GTK_LABEL (gtk_list_item_get_child (item)), name);
}

/* A long name must not widen the window. */
static void
set_up (GtkDropDown *chooser)
{
  g_autoptr (GtkListItemFactory) factory = gtk_signal_list_item_factory_new ();
  g_autoptr (GtkExpression) name =
      gtk_property_expression_new (GTK_TYPE_STRING_OBJECT, NULL, "string");

  g_signal_connect (factory, "setup", G_CALLBACK (set_up_item), NULL);
  g_signal_connect (factory, "bind", G_CALLBACK (bind_item), NULL);
  gtk_drop_down_set_expression (chooser, name);
  gtk_drop_down_set_factory (chooser, factory);
  gtk_drop_down_set_enable_search (chooser, TRUE);
}

static gboolean
lists_nets (GListModel *model, const GrlProblem *problem)
{
  if ((int) g_list_model_get_n_items (model) != 1 + grl_problem_n_nets (problem))
    return FALSE;
  for (int net = 0; net < grl_problem_n_nets (problem); net++)
    if (strcmp (gtk_string_list_get_string (GTK_STRING_LIST (model), 1 + net),
                grl_problem_net (problem, net)->name)
        != 0)
      return FALSE;
  return TRUE;
}

void
grl_net_chooser_fill (GtkDropDown *chooser, const GrlProblem *problem, const char *first)
{
  GListModel *old = gtk_drop_down_get_model (chooser);
  g_autoptr (GtkStringList) names = NULL;
  int chosen = GRL_NONE;

  if (old == NULL)
    set_up (chooser);
  else if (lists_nets (old, problem))
    return;
  else if (grl_net_chooser_get (chooser) != GRL_NONE)
    chosen = grl_problem_find_net (
        problem, gtk_string_object_get_string (gtk_drop_down_get_selected_item (chooser)));
  names = gtk_string_list_new ((const char *[]){ first, NULL });
  for (int net = 0; net < grl_problem_n_nets (problem); net++)
    gtk_string_list_append (names, grl_problem_net (problem, net)->name);
  gtk_drop_down_set_model (chooser, G_LIST_MODEL (names));
  grl_net_chooser_set (chooser, chosen);
}

int
grl_net_chooser_get (GtkDropDown *chooser)
{
  guint position = gtk_drop_down_get_selected (chooser);

  return position == GTK_INVALID_LIST_POSITION ? GRL_NONE : (int) position - 1;
}

void
grl_net_chooser_set (GtkDropDown *chooser, int net)
{
  gtk_drop_down_set_selected (chooser, net + 1);
}
