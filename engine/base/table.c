#include "base/table.h"

#include <sys/mman.h>

enum
{
  HUGE_PAGE = 2 << 20,

  /* Below this, clearing whole huge pages costs more than the few entries that an edit touches. */
  MIN_HUGE_PAGES = 3
};

gpointer
grl_table_alloc (gsize n_entries, gsize entry_size)
{
  char *table = g_malloc0_n (n_entries, entry_size);

#ifdef MADV_HUGEPAGE
  gsize size = n_entries * entry_size, lead = -(guintptr) table % HUGE_PAGE;

  if (size > (gsize) MIN_HUGE_PAGES * HUGE_PAGE)
    madvise (table + lead, (size - lead) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
#endif
  return table;
}
