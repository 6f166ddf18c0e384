/* The parts that plug into every window, each from files of its own. */
#include "gtk/window-private.h"

#include "gtk/cell-page.h"
#include "gtk/design-page.h"
#include "gtk/diagnosis.h"
#include "gtk/lesson-panel.h"
#include "gtk/library-page.h"
#include "gtk/new-clip-dialog.h"
#include "gtk/optimise-panel.h"
#include "gtk/rule-sets.h"
#include "gtk/safekeeping.h"
#include "gtk/study-page.h"
#include "gtk/welcome.h"

typedef struct
{
  /* Adds its sections, pages, actions and keys. */
  void (*attach) (GrlWindow *window);

  /* Opens files of its own kind, or says why it cannot, and returns TRUE. May be NULL. */
  gboolean (*take_files) (GrlWindow *window, const char *const *paths);
} Extension;

static const Extension extensions[] = {
  { grl_welcome_attach },
  { grl_design_page_attach, grl_design_page_take_files },
  { grl_library_page_attach },
  { grl_lesson_panel_attach, grl_lesson_panel_take_files },
  { grl_optimise_panel_attach },
  { grl_study_page_attach, grl_study_page_take_files },
  { grl_cell_page_attach, grl_cell_page_take_files },
  { grl_diagnosis_attach },
  { grl_design_limits_attach },
  { grl_new_clip_dialog_attach },
  { grl_rule_sets_attach },
  { grl_safekeeping_attach },
};

void
grl_window_attach_extensions (GrlWindow *self)
{
  for (guint i = 0; i < G_N_ELEMENTS (extensions); i++)
    extensions[i].attach (self);
}

gboolean
grl_window_offer_files (GrlWindow *self, const char *const *paths)
{
  for (guint i = 0; i < G_N_ELEMENTS (extensions); i++)
    if (extensions[i].take_files != NULL && extensions[i].take_files (self, paths))
      return TRUE;
  return FALSE;
}
