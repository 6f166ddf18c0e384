/* The table of a library's cells, with its search. In a design it counts their instances too. */
#include "gtk/library/library-page.h"

#include "gtk/widgets/keys.h"
#include "gtk/widgets/widgets.h"

#include <glib/gi18n-lib.h>

typedef enum
{
  NAME,
  PINS,
  SCORE,
  USED,
  N_COLUMNS
} Column;

#define GRL_TYPE_LIBRARY_TABLE (grl_library_table_get_type ())
G_DECLARE_FINAL_TYPE (GrlLibraryTable, grl_library_table, GRL, LIBRARY_TABLE, GtkBox)

struct _GrlLibraryTable
{
  GtkBox parent;

  GrlLibraryWork *work;
  GListStore *rows;
  GtkFilter *filter;
  GtkSingleSelection *selection;
  gboolean refreshing;

  GtkEditable *search;
  GtkCheckButton *used_only;
  GtkColumnView *view;
  GtkWidget *nothing;
};

G_DEFINE_FINAL_TYPE (GrlLibraryTable, grl_library_table, GTK_TYPE_BOX)

static int
number_of (gconstpointer row, const char *key)
{
  return GPOINTER_TO_INT (g_object_get_data ((gpointer) row, key));
}

static const GrlCellAccess *
cell_of (gconstpointer row)
{
  return g_object_get_data ((gpointer) row, "cell");
}

static double
value_of (gconstpointer row, Column column)
{
  const GrlAccess *worst = grl_cell_access_worst (cell_of (row));

  if (column == SCORE)
    return worst->score;
  return column == PINS ? (int) worst->pins->len : number_of (row, "used");
}

static int
compare_rows (gconstpointer left, gconstpointer right, gpointer data)
{
  Column column = GPOINTER_TO_INT (data);
  double a = value_of (left, column), b = value_of (right, column);

  if (column == NAME)
    return gtk_ordering_from_cmpfunc (
        strcmp (cell_of (left)->macro->name, cell_of (right)->macro->name));
  return (a > b) - (a < b);
}

static void
bind_field (GtkListItemFactory *factory, GtkListItem *item, gpointer data)
{
  Column column = GPOINTER_TO_INT (data);
  gpointer row = gtk_list_item_get_item (item);
  const GrlAccess *worst = grl_cell_access_worst (cell_of (row));
  g_autofree char *text = column == NAME    ? grl_text_printable (cell_of (row)->macro->name)
                          : column == SCORE ? g_strdup (grl_access_score (worst).text)
                                            : g_strdup_printf ("%d", (int) value_of (row, column));
  GtkLabel *label = grl_label_new (text, column == NAME ? NULL : "numeric");

  gtk_label_set_ellipsize (label, column == NAME ? number_of (row, "cut") : PANGO_ELLIPSIZE_NONE);
  gtk_label_set_max_width_chars (label, 1);
  if (column == NAME)
    gtk_widget_set_tooltip_text (GTK_WIDGET (label), text);
  grl_widget_set_class (label, "error", worst->verdict == GRL_VERDICT_UNROUTABLE);
  gtk_list_item_set_child (item, GTK_WIDGET (label));
}

static GtkColumnViewColumn *
new_column (Column index)
{
  const char *titles[] = { _ ("Cell"), _ ("Pins"), _ ("Score"), _ ("Used") };
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();
  g_autoptr (GtkCustomSorter) sorter =
      gtk_custom_sorter_new (compare_rows, GINT_TO_POINTER (index), NULL);
  GtkColumnViewColumn *column = gtk_column_view_column_new (titles[index], factory);

  g_signal_connect (factory, "bind", G_CALLBACK (bind_field), GINT_TO_POINTER (index));
  gtk_column_view_column_set_sorter (column, GTK_SORTER (sorter));
  gtk_column_view_column_set_expand (column, index == NAME);
  return column;
}

static gboolean
is_wanted (gpointer row, gpointer data)
{
  GrlLibraryTable *self = data;
  g_autofree char *name = g_ascii_strdown (cell_of (row)->macro->name, -1);
  g_autofree char *sought = g_ascii_strdown (gtk_editable_get_text (self->search), -1);

  return strstr (name, g_strstrip (sought)) != NULL
         && (number_of (row, "used") > 0 || !gtk_check_button_get_active (self->used_only));
}

static void
select_chosen (GrlLibraryTable *self)
{
  guint count = g_list_model_get_n_items (G_LIST_MODEL (self->selection));

  for (guint i = 0; i < count; i++)
    {
      g_autoptr (GObject) row = g_list_model_get_item (G_LIST_MODEL (self->selection), i);

      if (cell_of (row) == grl_library_work_get_cell (self->work))
        gtk_single_selection_set_selected (self->selection, i);
    }
}

static void
say_if_empty (GrlLibraryTable *self)
{
  gtk_widget_set_visible (self->nothing,
                          g_list_model_get_n_items (G_LIST_MODEL (self->selection)) == 0
                              && g_list_model_get_n_items (G_LIST_MODEL (self->rows)) > 0);
}

static void
on_selected (GrlLibraryTable *self)
{
  gpointer row = gtk_single_selection_get_selected_item (self->selection);

  if (!self->refreshing && row != NULL)
    grl_library_work_choose_cell (self->work, number_of (row, "index"));
}

static void
on_cell_changed (GrlLibraryTable *self, guint index)
{
  const GrlCellAccess *cell = grl_library_work_get_cells (self->work)->pdata[index];
  gboolean is_new = index == g_list_model_get_n_items (G_LIST_MODEL (self->rows));
  g_autoptr (GObject) row = g_object_new (G_TYPE_OBJECT, NULL);

  g_object_set_data (row, "index", GUINT_TO_POINTER (index));
  g_object_set_data (row, "used",
                     GINT_TO_POINTER (grl_library_work_count_instances (self->work, cell->macro)));
  g_object_set_data (row, "cut",
                     GINT_TO_POINTER (grl_library_work_names_start_alike (self->work)
                                          ? PANGO_ELLIPSIZE_START
                                          : PANGO_ELLIPSIZE_END));
  g_object_set_data_full (row, "cell", grl_cell_access_ref (cell),
                          (GDestroyNotify) grl_cell_access_unref);
  self->refreshing = TRUE;
  g_list_store_splice (self->rows, index, !is_new, (gpointer *) &row, 1);
  if (cell == grl_library_work_get_cell (self->work))
    select_chosen (self);
  self->refreshing = FALSE;

  /* The first cell that a search finds may come long after it was typed. */
  if (gtk_widget_get_visible (self->nothing))
    on_selected (self);
  say_if_empty (self);
}

/* Counting takes a look at every instance, which a page that is out of sight spares the design. */
static void
count_again (GrlLibraryTable *self)
{
  for (guint i = 0; gtk_widget_get_mapped (GTK_WIDGET (self))
                    && i < g_list_model_get_n_items (G_LIST_MODEL (self->rows));
       i++)
    {
      g_autoptr (GObject) row = g_list_model_get_item (G_LIST_MODEL (self->rows), i);

      if (number_of (row, "used")
          != grl_library_work_count_instances (self->work, cell_of (row)->macro))
        on_cell_changed (self, i);
    }
}

/* The chosen cell stays chosen if it is still listed; otherwise the first is. */
static void
filter_again (GrlLibraryTable *self)
{
  self->refreshing = TRUE;
  gtk_filter_changed (self->filter, GTK_FILTER_CHANGE_DIFFERENT);
  gtk_single_selection_set_selected (self->selection, 0);
  select_chosen (self);
  self->refreshing = FALSE;
  on_selected (self);
  say_if_empty (self);
}

static void
on_emptied (GrlLibraryTable *self)
{
  g_list_store_remove_all (self->rows);
}

static void
find (GtkWidget *widget, const char *action, GVariant *parameter)
{
  gtk_widget_grab_focus (GTK_WIDGET (GRL_LIBRARY_TABLE (widget)->search));
}

static void
stop_search (GrlLibraryTable *self)
{
  gtk_editable_set_text (self->search, "");
}

GtkWidget *
grl_library_table_new (GrlLibraryWork *work, gboolean is_of_design)
{
  static const GrlKey keys[] = { { "<Control>f|slash", "table.find" }, { NULL } };
  GrlLibraryTable *self = g_object_new (GRL_TYPE_LIBRARY_TABLE, NULL);
  GtkFilterListModel *filtered;

  self->work = work;
  self->rows = g_list_store_new (G_TYPE_OBJECT);
  self->filter = GTK_FILTER (gtk_custom_filter_new (is_wanted, self, NULL));
  filtered = gtk_filter_list_model_new (G_LIST_MODEL (self->rows), self->filter);
  self->selection = gtk_single_selection_new (G_LIST_MODEL (gtk_sort_list_model_new (
      G_LIST_MODEL (filtered), g_object_ref (gtk_column_view_get_sorter (self->view)))));
  for (Column index = 0; index < (is_of_design ? N_COLUMNS : USED); index++)
    {
      g_autoptr (GtkColumnViewColumn) column = new_column (index);

      gtk_column_view_append_column (self->view, column);
    }
  gtk_column_view_set_model (self->view, GTK_SELECTION_MODEL (self->selection));
  gtk_widget_set_visible (GTK_WIDGET (self->used_only), is_of_design);
  grl_keys_add (GTK_WIDGET (self), keys);
  grl_widget_watch (self, work, "cell-changed", on_cell_changed);
  grl_widget_watch (self, work, "emptied", on_emptied);
  grl_widget_watch (self, work, "changed", count_again);
  grl_widget_watch (self, self->selection, "selection-changed", on_selected);
  grl_widget_watch (self, self->search, "changed", filter_again);
  grl_widget_watch (self, self->search, "stop-search", stop_search);
  grl_widget_watch (self, self->used_only, "toggled", filter_again);
  g_signal_connect_after (self, "map", G_CALLBACK (count_again), NULL);
  return GTK_WIDGET (self);
}

static void
finalize (GObject *object)
{
  g_object_unref (GRL_LIBRARY_TABLE (object)->selection);
  G_OBJECT_CLASS (grl_library_table_parent_class)->finalize (object);
}

static void
grl_library_table_class_init (GrlLibraryTableClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = finalize;
  gtk_widget_class_install_action (widget_class, "table.find", NULL, find);
  gtk_widget_class_set_template_from_resource (widget_class, GRL_RESOURCE ("library-table.ui"));
  gtk_widget_class_bind_template_child (widget_class, GrlLibraryTable, search);
  gtk_widget_class_bind_template_child (widget_class, GrlLibraryTable, used_only);
  gtk_widget_class_bind_template_child (widget_class, GrlLibraryTable, view);
  gtk_widget_class_bind_template_child (widget_class, GrlLibraryTable, nothing);
}

static void
grl_library_table_init (GrlLibraryTable *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
