#include "gtk/clip/new-clip-dialog.h"

#include "gtk/widgets/widgets.h"

#include <glib/gi18n-lib.h>

typedef enum
{
  COLUMNS,
  PLACEMENT_ROWS,
  TRACKS,
  LAYERS,
  MARGIN,
  N_SIZES
} Size;

static const struct
{
  const char *title;
  int initial, least, most;
} sizes[N_SIZES] = {
  [COLUMNS] = { N_ ("C_olumns"), 16, 1, 100000 },
  [PLACEMENT_ROWS] = { N_ ("_Placement rows"), 1, 1, 10000 },
  [TRACKS] = { N_ ("_Tracks in each"), 9, 1, 1000 },
  [LAYERS] = { N_ ("_Layers"), 3, 2, GRL_MAX_LAYERS },
  [MARGIN] = { N_ ("_Margin columns"), 0, 0, 1000 },
};

struct _GrlNewClipDialog
{
  AdwMessageDialog parent;

  GtkGrid *fields;
  GtkSpinButton *values[N_SIZES];
};

G_DEFINE_FINAL_TYPE (GrlNewClipDialog, grl_new_clip_dialog, ADW_TYPE_MESSAGE_DIALOG)

static GrlProblem *
new_clip (const int *size, GError **error)
{
  g_autoptr (GrlGrid) grid = grl_grid_new_clip (size[LAYERS], size[PLACEMENT_ROWS], size[TRACKS],
                                                size[COLUMNS], size[MARGIN], error);

  return grid != NULL ? grl_problem_new (grid, _ ("Untitled")) : NULL;
}

GrlProblem *
grl_new_clip_blank (void)
{
  int size[N_SIZES];

  for (Size i = 0; i < N_SIZES; i++)
    size[i] = sizes[i].initial;
  return new_clip (size, NULL);
}

static void
create (GrlWindow *window, const char *response, GrlNewClipDialog *self)
{
  g_autoptr (GrlProblem) problem = NULL;
  g_autoptr (GError) error = NULL;
  int size[N_SIZES];

  for (Size i = 0; i < N_SIZES; i++)
    {
      gtk_spin_button_update (self->values[i]);
      size[i] = gtk_spin_button_get_value_as_int (self->values[i]);
    }
  problem = new_clip (size, &error);
  if (problem != NULL)
    grl_window_open_problem (window, problem, NULL);
  else
    grl_window_show_error (window, _ ("The Clip Cannot Be Made"), error);
}

static void
present (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  GtkWindow *dialog = g_object_new (GRL_TYPE_NEW_CLIP_DIALOG, "transient-for", window, NULL);

  grl_widget_watch (window, dialog, "response::create", create);
  gtk_window_present (dialog);
}

void
grl_new_clip_dialog_attach (GrlWindow *window)
{
  static const GActionEntry entries[] = { { "new", present } };

  g_action_map_add_action_entries (G_ACTION_MAP (window), entries, G_N_ELEMENTS (entries), window);
}

static void
grl_new_clip_dialog_class_init (GrlNewClipDialogClass *class)
{
  gtk_widget_class_set_template_from_resource (GTK_WIDGET_CLASS (class),
                                               GRL_RESOURCE ("new-clip-dialog.ui"));
  gtk_widget_class_bind_template_child (GTK_WIDGET_CLASS (class), GrlNewClipDialog, fields);
}

static void
grl_new_clip_dialog_init (GrlNewClipDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  for (Size i = 0; i < N_SIZES; i++)
    {
      GtkWidget *value = gtk_spin_button_new_with_range (sizes[i].least, sizes[i].most, 1);

      self->values[i] = GTK_SPIN_BUTTON (value);
      gtk_spin_button_set_value (self->values[i], sizes[i].initial);
      gtk_text_set_activates_default (GTK_TEXT (gtk_editable_get_delegate (GTK_EDITABLE (value))),
                                      TRUE);
      gtk_grid_attach (self->fields,
                       g_object_new (GTK_TYPE_LABEL, "label", _ (sizes[i].title), "use-underline",
                                     TRUE, "mnemonic-widget", value, "xalign", 0.0, "hexpand", TRUE,
                                     NULL),
                       0, (int) i, 1, 1);
      gtk_grid_attach (self->fields, value, 1, (int) i, 1, 1);
    }
}
