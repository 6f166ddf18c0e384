/* The panel: one page at a time, wrapped and scrolled, with one item chosen. */
#include "term/term-private.h"

enum
{
  ITEM_INDENT = 4,
  PAGE_STEP = 10
};

G_GNUC_PRINTF (4, 0)
static void
add_paragraph (GrlTerm *self, GrlTermTone tone, int item, const char *format, va_list args)
{
  GrlParagraph paragraph = { g_strdup_vprintf (format, args), tone, item,
                             item != GRL_NONE ? ITEM_INDENT : 0 };

  g_array_append_val (self->paragraphs, paragraph);
}

void
grl_term_say (GrlTerm *self, GrlTermTone tone, const char *format, ...)
{
  va_list args;

  va_start (args, format);
  add_paragraph (self, tone, GRL_NONE, format, args);
  va_end (args);
}

void
grl_term_offer (GrlTerm *self, GrlTermTone tone, const char *format, ...)
{
  va_list args;

  va_start (args, format);
  add_paragraph (self, tone, self->n_items++, format, args);
  va_end (args);
}

static void
refill (GrlTerm *self)
{
  g_array_set_size (self->paragraphs, 0);
  self->n_items = 0;
  self->page->fill (self);
  self->item = MAX (MIN (self->item, self->n_items - 1), 0);
}

static void
choose (GrlTerm *self, int item)
{
  self->item = CLAMP (item, 0, self->n_items - 1);
  if (self->page->choose != NULL)
    self->page->choose (self, self->item);
}

void
grl_term_turn_to (GrlTerm *self, const GrlPage *page)
{
  if (self->session != NULL)
    grl_session_cancel_preview (self->session);
  self->page = page;
  self->item = self->first_line = 0;
  refill (self);
  if (self->n_items > 0)
    choose (self, 0);
}

static gboolean
turn_page (GrlTerm *self, gunichar key)
{
  const GrlPage *const *pages = self->face->pages;
  int n_pages = 0;

  while (pages[n_pages] != NULL)
    n_pages++;
  for (int i = 0; i < n_pages; i++)
    {
      const GrlPage *before = pages[(i + n_pages - 1) % n_pages], *after = pages[(i + 1) % n_pages];

      if (key == pages[i]->key || (key == GRL_KEY_TAB && self->page == before)
          || (key == GRL_KEY_BACK_TAB && self->page == after))
        {
          grl_term_turn_to (self, pages[i]);
          return TRUE;
        }
    }
  return FALSE;
}

int
grl_term_find_step (gunichar key)
{
  return key == GRL_KEY_DOWN || key == 'j' ? 1
         : key == GRL_KEY_UP || key == 'k' ? -1
         : key == GRL_KEY_PAGE_DOWN        ? PAGE_STEP
         : key == GRL_KEY_PAGE_UP          ? -PAGE_STEP
                                           : 0;
}

gboolean
grl_term_take_panel_key (GrlTerm *self, gunichar key)
{
  int step = grl_term_find_step (key);

  refill (self);
  if (self->n_items > 0 && self->page->take_key != NULL
      && self->page->take_key (self, self->item, key))
    return TRUE;
  if (self->n_items > 0 && step != 0)
    choose (self, self->item + step);
  else if (ABS (step) == PAGE_STEP || (self->page->scrolls && step != 0))
    self->first_line += step;
  else if (self->page->is_alone)
    grl_term_turn_to (self, self->face->pages[0]);
  else
    return turn_page (self, key);
  return TRUE;
}

/* A page as lines: paragraphs of which none needs wrapping. */
static GArray *
wrap_page (GrlTerm *self, int width, GStringChunk *strings)
{
  GArray *lines = g_array_new (FALSE, FALSE, sizeof (GrlParagraph));

  for (guint i = 0; i < self->paragraphs->len; i++)
    {
      GrlParagraph paragraph = g_array_index (self->paragraphs, GrlParagraph, i);
      g_auto (GStrv) wrapped = grl_screen_wrap (paragraph.text, width);

      if (wrapped[1] != NULL && paragraph.indent > 0)
        {
          g_strfreev (wrapped);
          wrapped = grl_screen_wrap (paragraph.text, width - paragraph.indent);
        }
      for (char **text = wrapped; *text != NULL; text++)
        {
          GrlParagraph line = { g_string_chunk_insert (strings, *text), paragraph.tone,
                                paragraph.item, text > wrapped ? paragraph.indent : 0 };

          g_array_append_val (lines, line);
        }
    }
  return lines;
}

static void
scroll_to_item (GrlTerm *self, const GArray *lines, int height)
{
  if (self->n_items > 0 && self->item == 0)
    self->first_line = 0;
  for (int i = 0; i < (int) lines->len; i++)
    if (g_array_index (lines, GrlParagraph, i).item == self->item)
      self->first_line = CLAMP (self->first_line, i - height + 1, i);
  self->first_line = MAX (MIN (self->first_line, (int) lines->len - height), 0);
}

void
grl_term_draw_panel (GrlTerm *self, GrlBox area)
{
  int width = area.x1 - area.x0 + 1;
  g_auto (GStrv) hint = grl_screen_wrap (_ (self->page->hint), width);
  int n_hints = MIN ((int) g_strv_length (hint), (area.y1 - area.y0) / 3);
  int height = area.y1 - area.y0 - n_hints;
  g_autoptr (GStringChunk) strings = g_string_chunk_new (width);
  g_autoptr (GArray) lines = NULL;

  refill (self);
  lines = wrap_page (self, width, strings);
  scroll_to_item (self, lines, height);
  grl_screen_write (self->screen, area.x0, area.y0, width - 2, _ (self->page->title),
                    GRL_TERM_STRONG);
  if (self->first_line > 0)
    grl_screen_put (self->screen, area.x1 - 1, area.y0, U'↑', GRL_TERM_STRONG);
  if (self->first_line + height < (int) lines->len)
    grl_screen_put (self->screen, area.x1, area.y0, U'↓', GRL_TERM_STRONG);
  for (int i = 0; i < height && self->first_line + i < (int) lines->len; i++)
    {
      const GrlParagraph *line = &g_array_index (lines, GrlParagraph, self->first_line + i);

      grl_screen_write (self->screen, area.x0 + line->indent, area.y0 + 1 + i, width - line->indent,
                        line->text, line->tone | (line->item == self->item ? GRL_TERM_INVERSE : 0));
    }
  for (int i = 0; i < n_hints; i++)
    grl_screen_write (self->screen, area.x0, area.y1 - n_hints + 1 + i, width, hint[i],
                      GRL_TERM_FAINT);
}
