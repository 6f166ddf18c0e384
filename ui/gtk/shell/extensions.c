/* The parts that plug into every window, each from files of its own. */
#include "gtk/shell/window-private.h"

#include "gtk/cell/cell-page.h"
#include "gtk/clip/answer/diagnosis.h"
#include "gtk/clip/answer/limits.h"
#include "gtk/clip/answer/optimise-panel.h"
#include "gtk/clip/new-clip-dialog.h"
#include "gtk/clip/sidebar/rule-sets.h"
#include "gtk/design/design-page.h"
#include "gtk/lesson/homework-page.h"
#include "gtk/lesson/lesson-page.h"
#include "gtk/lesson/lesson-panel.h"
#include "gtk/library/library-page.h"
#include "gtk/shell/welcome.h"
#include "gtk/study/study-page.h"

typedef struct
{
  /* Adds its sections, pages, actions and keys. */
  void (*attach) (GrlWindow *window);

  /* Opens files of its own kind, or says why it cannot, and returns TRUE. May be NULL. */
  gboolean (*take_files) (GrlWindow *window, const GrlInputs *inputs);

  /* If it has the page for a kind of document: makes that page, and shows it. */
  const GrlKind *kind;
  GrlDocumentFunc *show;

  /* Does what is slow in that beforehand, on the thread that read the files. May be NULL. */
  void (*prepare) (GrlDocument *document);
} Extension;

static const Extension extensions[] = {
  { grl_welcome_attach },
  { grl_design_page_attach, grl_design_page_take_files, &grl_design_kind, grl_design_opener_show,
    grl_design_opener_prepare },
  { grl_library_page_attach, NULL, &grl_library_kind, grl_design_opener_show,
    grl_design_opener_prepare },
  { grl_lesson_panel_attach, grl_lesson_panel_take_files, &grl_clip_kind, grl_lesson_panel_show },
  { grl_homework_page_attach, NULL, &grl_lesson_kind, grl_lesson_page_show },
  { grl_optimise_panel_attach },
  { grl_study_page_attach, grl_study_page_take_files, &grl_study_kind, grl_study_page_show },
  { grl_cell_page_attach, grl_cell_page_take_files, &grl_cell_kind, grl_cell_page_show },
  { grl_diagnosis_attach },
  { grl_limits_attach },
  { grl_new_clip_dialog_attach },
  { grl_rule_sets_attach },
};

void
grl_window_attach_extensions (GrlWindow *self)
{
  for (guint i = 0; i < G_N_ELEMENTS (extensions); i++)
    extensions[i].attach (self);
}

gboolean
grl_window_offer_files (GrlWindow *self, const GrlInputs *inputs)
{
  for (guint i = 0; i < G_N_ELEMENTS (extensions); i++)
    if (extensions[i].take_files != NULL && extensions[i].take_files (self, inputs))
      return TRUE;
  return FALSE;
}

static const Extension *
find_extension (GrlDocument *document)
{
  for (guint i = 0; i < G_N_ELEMENTS (extensions); i++)
    if (extensions[i].kind == grl_document_get_kind (document))
      return &extensions[i];
  g_assert_not_reached ();
}

void
grl_extensions_prepare (GrlDocument *document)
{
  if (find_extension (document)->prepare != NULL)
    find_extension (document)->prepare (document);
}

void
grl_extensions_show (GrlWindow *self, GrlDocument *document)
{
  find_extension (document)->show (self, document);
}
