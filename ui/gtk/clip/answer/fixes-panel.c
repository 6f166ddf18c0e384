#include "gtk/clip/answer/fixes-panel.h"

#include "gtk/clip/answer/diagnosis.h"
#include "gtk/widgets/widgets.h"
#include "scene/draw/draw-steps.h"

#include <glib/gi18n-lib.h>

#define SPACING 8 /* pixels */
#define FIX_KEY "fix"

struct _GrlFixesPanel
{
  GtkBox parent;

  GrlWorkspace *workspace;
  GrlAdviser *adviser;

  GtkSpinner *spinner;
  GtkLabel *note;
  GtkBox *rows;
};

G_DEFINE_FINAL_TYPE (GrlFixesPanel, grl_fixes_panel, GTK_TYPE_BOX)

const GrlFix *
grl_fixes_panel_find (GrlFixesPanel *self, const char *edit)
{
  const GPtrArray *fixes = grl_adviser_get_fixes (self->adviser);

  for (guint i = 0; i < fixes->len; i++)
    if (edit == NULL || g_str_equal (((const GrlFix *) fixes->pdata[i])->edit, edit))
      return fixes->pdata[i];
  return NULL;
}

static GtkWidget *
new_row (GrlFixesPanel *self, const GrlFix *fix)
{
  GtkWidget *button = grl_edit_button_new (self->workspace);
  GtkBox *content = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, SPACING));
  GtkWidget *verb = gtk_label_new (_ ("Apply"));

  gtk_widget_add_css_class (verb, "accent");
  gtk_box_append (content, grl_paragraph_new (fix->text, NULL));
  gtk_box_append (content, verb);
  gtk_button_set_child (GTK_BUTTON (button), GTK_WIDGET (content));
  gtk_widget_add_css_class (button, "fix");
  grl_edit_button_set_edit (button, fix->edit);
  g_object_set_data_full (G_OBJECT (button), FIX_KEY, grl_fix_ref (fix),
                          (GDestroyNotify) grl_fix_unref);
  return button;
}

/* Rows that are there stay, since one of them may be under the pointer. */
static void
refresh (GrlFixesPanel *self)
{
  const GPtrArray *fixes = grl_adviser_get_fixes (self->adviser);
  gboolean is_searching = grl_adviser_is_searching (self->adviser);
  GtkWidget *before = NULL;

  if (fixes->len == 0)
    grl_box_empty (self->rows);
  for (guint i = 0; i < fixes->len; i++)
    {
      GtkWidget *row = before != NULL ? gtk_widget_get_next_sibling (before)
                                      : gtk_widget_get_first_child (GTK_WIDGET (self->rows));

      if (row == NULL || g_object_get_data (G_OBJECT (row), FIX_KEY) != fixes->pdata[i])
        gtk_box_insert_child_after (self->rows, row = new_row (self, fixes->pdata[i]), before);
      before = row;
    }
  gtk_spinner_set_spinning (self->spinner, is_searching);
  gtk_label_set_text (self->note,
                      fixes->len > 0
                          ? _ ("Smallest first. Each is proved to work; point at one to see it.")
                      : is_searching ? _ ("Looking for the smallest changes…")
                                     : _ ("No fix was found in the time allowed."));
  gtk_widget_set_visible (GTK_WIDGET (self),
                          grl_adviser_get_explanation (self->adviser) != NULL
                              && !(grl_workspace_get_hidden (self->workspace) & GRL_HIDES_FIXES));
}

static void
mark_preview (GrlFixesPanel *self)
{
  GrlWorkspace *workspace = self->workspace;
  const char *edit = grl_session_get_preview (grl_workspace_get_session (workspace));
  const GrlAnswer *after = grl_workspace_get_answer (workspace);
  g_autoptr (GrlScene) overlay = NULL;

  if (edit == NULL || after == NULL || grl_fixes_panel_find (self, edit) == NULL)
    return;
  overlay = grl_draw_fix (grl_adviser_get_explanation (self->adviser)->problem, after);
  grl_canvas_set_overlay (grl_workspace_get_canvas (workspace), GRL_OVERLAY_HIGHLIGHT, overlay);
}

GrlFixesPanel *
grl_fixes_panel_new (GrlWorkspace *workspace)
{
  GrlFixesPanel *self = g_object_new (GRL_TYPE_FIXES_PANEL, NULL);

  self->workspace = workspace;
  self->adviser = grl_adviser_new (grl_workspace_get_session (workspace));
  grl_widget_watch (self, self->adviser, "changed", refresh);
  grl_widget_watch (self, workspace, "settled", refresh);
  grl_widget_watch (self, workspace, "changed", mark_preview);
  refresh (self);
  return self;
}

static void
dispose (GObject *object)
{
  G_OBJECT_CLASS (grl_fixes_panel_parent_class)->dispose (object);
  g_clear_object (&GRL_FIXES_PANEL (object)->adviser);
}

static void
grl_fixes_panel_class_init (GrlFixesPanelClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = dispose;
  gtk_widget_class_set_template_from_resource (widget_class, GRL_RESOURCE ("fixes-panel.ui"));
  gtk_widget_class_bind_template_child (widget_class, GrlFixesPanel, spinner);
  gtk_widget_class_bind_template_child (widget_class, GrlFixesPanel, note);
  gtk_widget_class_bind_template_child (widget_class, GrlFixesPanel, rows);
}

static void
grl_fixes_panel_init (GrlFixesPanel *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

/* While the search goes on, the report makes one of its own, and so has them all. */
void
grl_fixes_panel_fill_report (GrlFixesPanel *self, GrlHtmlReport *report)
{
  const GrlExplanation *explanation = grl_adviser_get_explanation (self->adviser);
  const GPtrArray *fixes = grl_adviser_get_fixes (self->adviser);

  if (explanation == NULL || explanation->conflict != report->answer->conflict)
    return;
  report->explanation = grl_explanation_ref (explanation);
  if (grl_adviser_is_searching (self->adviser))
    return;
  report->fixes = g_ptr_array_new_with_free_func ((GDestroyNotify) grl_fix_unref);
  for (guint i = 0; i < fixes->len; i++)
    g_ptr_array_add (report->fixes, grl_fix_ref (fixes->pdata[i]));
}
