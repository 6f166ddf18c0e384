#include "gtk/cell/cell-check.h"

#include "base/path.h"
#include "gtk/shell/window.h"
#include "gtk/widgets/widgets.h"

#include <glib/gi18n-lib.h>

#define ASKER_KEY "cell-work" /* on the window: whose file is being chosen */

struct _GrlCellCheck
{
  GtkBox parent;

  GrlCellWork *work;

  GtkWidget *buttons;
  GtkBox *rounds;
  GtkLabel *status;
};

G_DEFINE_FINAL_TYPE (GrlCellCheck, grl_cell_check, GTK_TYPE_BOX)

static void
on_round_clicked (GrlCellCheck *self, GtkWidget *button)
{
  guint round = 0;

  while ((button = gtk_widget_get_prev_sibling (button)) != NULL)
    round++;
  grl_cell_work_show_round (self->work, round);
}

static GtkWidget *
add_round (GrlCellCheck *self, const GrlRepairRound *round, guint number)
{
  g_autofree char *outcome = grl_repair_round_describe (round);
  g_autofree char *text = g_strdup_printf (_ ("Round %u. %s"), number, outcome);
  g_autofree char *printable = grl_text_printable (text);
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "child", grl_label_new (printable, NULL),
                                    "tooltip-text", printable, NULL);

  grl_widget_watch (self, button, "clicked", on_round_clicked);
  gtk_box_append (self->rounds, button);
  return button;
}

/* Rounds are only added, so that one which has the focus keeps it. */
static void
refresh (GrlCellCheck *self)
{
  const GrlSynthesis *result = grl_cell_work_get_result (self->work);
  const GPtrArray *rounds = grl_cell_work_get_rounds (self->work);
  g_autofree char *status = grl_text_printable (grl_cell_work_get_check_status (self->work));
  GtkWidget *button;

  gtk_widget_set_sensitive (self->buttons, result != NULL && result->layout != NULL);
  grl_label_show (self->status, status);
  if (rounds->len == 0)
    grl_box_empty (self->rounds);
  button = gtk_widget_get_first_child (GTK_WIDGET (self->rounds));
  for (guint i = 0; i < rounds->len; i++, button = gtk_widget_get_next_sibling (button))
    {
      if (button == NULL)
        button = add_round (self, rounds->pdata[i], i + 1);
      grl_widget_set_class (button, "flat",
                            rounds->pdata[i] != grl_cell_work_get_shown_round (self->work));
    }
}

static void
check_with_deck (GrlWindow *window, const char *const *paths)
{
  const char *deck = NULL, *reference = NULL;

  for (; *paths != NULL; paths++)
    *(grl_path_is_gds (*paths) ? &reference : &deck) = *paths;
  grl_cell_work_check (g_object_get_data (G_OBJECT (window), ASKER_KEY), deck, reference);
}

static void
export_to (GrlWindow *window, const char *const *paths)
{
  const GrlSynthesis *result =
      grl_cell_work_get_result (g_object_get_data (G_OBJECT (window), ASKER_KEY));
  g_autoptr (GPtrArray) cells = g_ptr_array_new_with_free_func ((GDestroyNotify) grl_artwork_free);
  g_autoptr (GError) error = NULL;

  if (result == NULL || result->layout == NULL)
    return;
  if (grl_cell_spec_check_drawable (result->spec, &error))
    {
      g_ptr_array_add (cells, grl_artwork_new (result->layout));
      (grl_path_has_format (paths[0], ".lef") ? grl_cells_save_lef
                                              : grl_cells_save_gds) (cells, paths[0], &error);
    }
  grl_window_report_export (window, paths[0], error);
}

static void
ask (GrlCellCheck *self, const GrlFileQuestion *question, GrlFilesFunc *func)
{
  GrlWindow *window = grl_window_of (self);

  g_object_set_data_full (G_OBJECT (window), ASKER_KEY, g_object_ref (self->work), g_object_unref);
  grl_window_choose_files (window, question, func);
}

static void
activate_check (GtkWidget *widget, const char *action, GVariant *parameter)
{
  grl_cell_work_check (GRL_CELL_CHECK (widget)->work, NULL, NULL);
}

static void
activate_deck (GtkWidget *widget, const char *action, GVariant *parameter)
{
  GrlFileQuestion question = { .suffixes = (const char *[]){ "drc", "lydrc", "gds", NULL },
                               .several = TRUE };

  question.title = _ ("Check With a Deck");
  question.filter_name = _ ("KLayout decks and reference libraries");
  ask (GRL_CELL_CHECK (widget), &question, check_with_deck);
}

static void
activate_export (GtkWidget *widget, const char *action, GVariant *parameter)
{
  GrlCellCheck *self = GRL_CELL_CHECK (widget);
  g_autofree char *name =
      g_strconcat (grl_cell_work_get_spec (self->work)->netlist->name, GRL_GDS_SUFFIX, NULL);
  GrlFileQuestion question = { NULL, g_strdelimit (name, "/", '_'), NULL,
                               (const char *[]){ "gds", "lef", NULL } };

  question.title = _ ("Export Cell");
  question.filter_name = _ ("GDSII and LEF");
  ask (self, &question, export_to);
}

GtkWidget *
grl_cell_check_new (GrlCellWork *work)
{
  GrlCellCheck *self = g_object_new (GRL_TYPE_CELL_CHECK, NULL);

  self->work = g_object_ref (work);
  grl_widget_watch (self, work, "changed", refresh);
  grl_widget_watch (self, work, "settled", refresh);
  refresh (self);
  return GTK_WIDGET (self);
}

static void
finalize (GObject *object)
{
  g_object_unref (GRL_CELL_CHECK (object)->work);
  G_OBJECT_CLASS (grl_cell_check_parent_class)->finalize (object);
}

static void
grl_cell_check_class_init (GrlCellCheckClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = finalize;
  gtk_widget_class_install_action (widget_class, "check.run", NULL, activate_check);
  gtk_widget_class_install_action (widget_class, "check.deck", NULL, activate_deck);
  gtk_widget_class_install_action (widget_class, "check.export", NULL, activate_export);
  gtk_widget_class_set_template_from_resource (widget_class, GRL_RESOURCE ("cell-check.ui"));
  gtk_widget_class_bind_template_child (widget_class, GrlCellCheck, buttons);
  gtk_widget_class_bind_template_child (widget_class, GrlCellCheck, rounds);
  gtk_widget_class_bind_template_child (widget_class, GrlCellCheck, status);
}

static void
grl_cell_check_init (GrlCellCheck *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
