#include "gtk/cell/cell-page.h"

#include "gtk/cell/cell-answer.h"
#include "gtk/cell/cell-canvas.h"
#include "gtk/cell/cell-option-row.h"
#include "gtk/widgets/keys.h"
#include "gtk/widgets/widgets.h"

#include <glib/gi18n-lib.h>

struct _GrlCellPage
{
  GtkBox parent;

  GPtrArray *library;
  GrlCellDocument *document;
  gboolean refreshing;

  GtkDropDown *cells, *architectures;
  GtkStringList *cell_names, *architecture_names;
  GtkCheckButton *fixed_width;
  GtkSpinButton *width;
  GtkBox *rules, *grid, *middle, *right;
};

G_DEFINE_FINAL_TYPE (GrlCellPage, grl_cell_page, GTK_TYPE_BOX)

GrlCellDocument *
grl_cell_page_get_document (GrlCellPage *self)
{
  return self->document;
}

static void
select_architecture (GrlCellPage *self, const char *name)
{
  guint n = g_list_model_get_n_items (G_LIST_MODEL (self->architecture_names)), i = 0;

  while (i < n && !g_str_equal (gtk_string_list_get_string (self->architecture_names, i), name))
    i++;
  if (i == n)
    gtk_string_list_append (self->architecture_names, name);
  gtk_drop_down_set_selected (self->architectures, i);
}

static void
refresh (GrlCellPage *self)
{
  const GrlCellSpec *spec = grl_cell_document_get_spec (self->document);
  const GrlSynthesis *result = grl_cell_document_get_result (self->document);
  guint cell = 0;

  self->refreshing = TRUE;
  g_ptr_array_find (self->library, spec->netlist, &cell);
  gtk_drop_down_set_selected (self->cells, cell);
  select_architecture (self, spec->architecture.name);
  gtk_check_button_set_active (self->fixed_width, spec->width != 0);
  if (spec->width != 0 || (result != NULL && result->layout != NULL))
    gtk_spin_button_set_value (self->width,
                               spec->width != 0 ? spec->width : result->layout->placement.width);
  self->refreshing = FALSE;
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "cell.undo",
                                 grl_cell_document_can_undo (self->document));
}

static void
refuse (GrlCellPage *self, const GError *error)
{
  grl_workspace_notify (grl_window_get_workspace (grl_window_of (self)), error->message);
  refresh (self);
}

static void
edit (GrlCellPage *self, const char *line)
{
  g_autoptr (GError) error = NULL;

  if (!self->refreshing && !grl_cell_document_edit (self->document, line, &error))
    refuse (self, error);
}

static void
on_width_changed (GrlCellPage *self)
{
  g_autofree char *line =
      g_strdup_printf ("width %d", gtk_spin_button_get_value_as_int (self->width));

  edit (self, line);
}

static void
on_width_toggled (GrlCellPage *self)
{
  if (gtk_check_button_get_active (self->fixed_width))
    on_width_changed (self);
  else
    edit (self, "width least");
}

static void
start_afresh (GrlCellPage *self, const GrlArchitecture *architecture)
{
  const GrlNetlist *cell = self->library->pdata[gtk_drop_down_get_selected (self->cells)];
  g_autoptr (GError) error = NULL;
  g_autoptr (GrlCellSpec) spec = grl_cell_spec_new (cell, architecture, &error);

  if (spec != NULL)
    grl_cell_document_set_spec (self->document, spec);
  else
    refuse (self, error);
}

static void
on_cell_chosen (GrlCellPage *self)
{
  if (!self->refreshing)
    start_afresh (self, &grl_cell_document_get_spec (self->document)->architecture);
}

static void
on_architecture_chosen (GrlCellPage *self)
{
  const char *name = gtk_string_list_get_string (self->architecture_names,
                                                 gtk_drop_down_get_selected (self->architectures));
  g_autoptr (GError) error = NULL;
  GrlArchitecture architecture;

  if (self->refreshing)
    return;
  if (grl_architecture_load (&architecture, name, &error))
    start_afresh (self, &architecture);
  else
    refuse (self, error);
}

static void
activate_edit (GtkWidget *widget, const char *action, GVariant *line)
{
  edit (GRL_CELL_PAGE (widget), g_variant_get_string (line, NULL));
}

static void
activate_undo (GtkWidget *widget, const char *action, GVariant *parameter)
{
  grl_cell_document_undo (GRL_CELL_PAGE (widget)->document);
}

static void
fill_lists (GrlCellPage *self)
{
  g_auto (GStrv) architectures = grl_architectures_list ();

  for (guint i = 0; i < self->library->len; i++)
    {
      g_autofree char *name = grl_text_printable (((GrlNetlist *) self->library->pdata[i])->name);

      gtk_string_list_append (self->cell_names, name);
    }
  gtk_string_list_splice (self->architecture_names, 0, 0, (const char *const *) architectures);
  for (GrlOptionId id = 0; id < GRL_N_OPTIONS; id++)
    if (id <= GRL_OPTION_TRACKS || id == GRL_OPTION_M1_PITCH || id == GRL_OPTION_M1_OFFSET)
      gtk_box_append (id <= GRL_OPTION_ACCESS ? self->rules : self->grid,
                      grl_cell_option_row_new (self->document, id));
}

static void
show_library (GrlWindow *window, GPtrArray *library, const GrlCellSpec *first, const char *title)
{
  static const GrlKey keys[] = { { "<Control>z", "cell.undo" }, { NULL } };
  GrlCellPage *self = g_object_new (GRL_TYPE_CELL_PAGE, NULL);
  GrlCanvas *canvas = GRL_CANVAS (grl_canvas_new ());

  self->library = g_ptr_array_ref (library);
  self->document = grl_cell_document_new (first);
  fill_lists (self);
  grl_cell_canvas_attach (canvas, self->document);
  gtk_widget_set_vexpand (GTK_WIDGET (canvas), TRUE);
  gtk_box_prepend (self->middle, GTK_WIDGET (canvas));
  gtk_box_prepend (self->right, grl_cell_answer_new (self->document));
  refresh (self);
  grl_widget_watch (self, self->document, "changed", refresh);
  grl_widget_watch (self, self->document, "settled", refresh);
  grl_widget_watch (self, self->cells, "notify::selected", on_cell_chosen);
  grl_widget_watch (self, self->architectures, "notify::selected", on_architecture_chosen);
  grl_widget_watch (self, self->fixed_width, "toggled", on_width_toggled);
  grl_widget_watch (self, self->width, "value-changed", on_width_changed);
  grl_keys_add (GTK_WIDGET (self), keys);
  grl_window_add_page (window, GRL_PAGE_CELL, GTK_WIDGET (self), canvas);
  grl_window_show_page (window, GRL_PAGE_CELL, title);
}

/* The first cell that can be synthesised. */
static GrlCellSpec *
choose_first (const GPtrArray *library, const GrlArchitecture *architecture, GError **error)
{
  GrlCellSpec *spec = NULL;

  for (guint i = 0; spec == NULL && i < library->len; i++)
    spec =
        grl_cell_spec_new (library->pdata[i], architecture, i + 1 == library->len ? error : NULL);
  return spec;
}

/* A JSON file among the netlists is their architecture. */
static void
open_files (GrlWindow *window, const char *const *paths)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) netlists = g_ptr_array_new_null_terminated (1, NULL, TRUE);
  g_autoptr (GPtrArray) library = NULL;
  g_autoptr (GrlCellSpec) spec = NULL;
  g_autofree char *title = g_filename_display_basename (paths[0]);
  const char *name = GRL_DEFAULT_ARCHITECTURE;
  GrlArchitecture architecture;

  for (; *paths != NULL; paths++)
    if (grl_path_has_suffix (*paths, ".json") && (netlists->len > 0 || paths[1] != NULL))
      name = *paths;
    else
      g_ptr_array_add (netlists, (char *) *paths);
  if (grl_architecture_load (&architecture, name, &error)
      && (library = grl_library_load_all ((const char *const *) netlists->pdata, &error)) != NULL
      && (spec = choose_first (library, &architecture, &error)) != NULL)
    show_library (window, library, spec, title);
  else
    grl_window_show_error (window, _ ("The Netlist Cannot Be Opened"), error);
}

gboolean
grl_cell_page_take_files (GrlWindow *window, const char *const *paths)
{
  if (!grl_paths_hold_netlist (paths))
    return FALSE;
  open_files (window, paths);
  return TRUE;
}

static void
choose_netlist (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  static const char *const suffixes[] = { "sp",  "spi",       "spice", "cir",
                                          "cdl", "pinLayout", "json",  NULL };
  GrlFileQuestion question = { .suffixes = suffixes, .several = TRUE };

  question.title = _ ("Open a Netlist");
  question.filter_name = _ ("Netlists and architectures");
  grl_window_choose_files (window, &question, open_files);
}

void
grl_cell_page_attach (GrlWindow *window)
{
  static const GActionEntry entry = { "open-netlist", choose_netlist };

  g_action_map_add_action_entries (G_ACTION_MAP (window), &entry, 1, window);
  grl_window_add_menu_item (window, _ ("Synthesise _Cells…"), "win.open-netlist");
}

/* The search holds the document, and would go on with nobody to see its result. */
static void
finalize (GObject *object)
{
  GrlCellPage *self = GRL_CELL_PAGE (object);

  grl_cell_document_stop (self->document);
  g_object_unref (self->document);
  g_ptr_array_unref (self->library);
  G_OBJECT_CLASS (grl_cell_page_parent_class)->finalize (object);
}

static void
grl_cell_page_class_init (GrlCellPageClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = finalize;
  gtk_widget_class_install_action (widget_class, "cell.edit", "s", activate_edit);
  gtk_widget_class_install_action (widget_class, "cell.undo", NULL, activate_undo);
  gtk_widget_class_set_template_from_resource (widget_class, GRL_RESOURCE ("cell-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, GrlCellPage, cells);
  gtk_widget_class_bind_template_child (widget_class, GrlCellPage, architectures);
  gtk_widget_class_bind_template_child (widget_class, GrlCellPage, cell_names);
  gtk_widget_class_bind_template_child (widget_class, GrlCellPage, architecture_names);
  gtk_widget_class_bind_template_child (widget_class, GrlCellPage, fixed_width);
  gtk_widget_class_bind_template_child (widget_class, GrlCellPage, width);
  gtk_widget_class_bind_template_child (widget_class, GrlCellPage, rules);
  gtk_widget_class_bind_template_child (widget_class, GrlCellPage, grid);
  gtk_widget_class_bind_template_child (widget_class, GrlCellPage, middle);
  gtk_widget_class_bind_template_child (widget_class, GrlCellPage, right);
}

static void
grl_cell_page_init (GrlCellPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
