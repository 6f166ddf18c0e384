#include "io/clip/pinlayout-records.h"

#include "base/error.h"
#include "base/text.h"
#include "io/clip/pinlayout.h"

#include <glib/gi18n-lib.h>

#define BLANKS " \t\f\v"
#define DEFAULT_LAYERS 3

const char *const grl_record_file_headers[GRL_N_HEADERS] = {
  [GRL_HEADER_MARGIN] = "Vertical Obstacle Width",
  [GRL_HEADER_WIDTH] = "Width of Routing Clip",
  [GRL_HEADER_HEIGHT] = "Height of Routing Clip",
  [GRL_HEADER_TRACKS] = "Tracks per Placement Row",
  [GRL_HEADER_LAYERS] = "Metal Layers",
};

const GrlSection grl_record_file_sections[GRL_N_SECTIONS] = {
  [GRL_SECTION_CELLS] = { "STDCellInfo", "STDID STDType Direction InstName", 4, 0 },
  [GRL_SECTION_BINS] = { "BinInfo", "BinID PinID STDID STDType Direction XPos YPos", 5, 2 },
  [GRL_SECTION_NETS] = { "NetInfo", "NetID NetName N-PinNet PinList", 3, 0, TRUE },
  [GRL_SECTION_PINS] = { "PinInfo",
                         "PinID NetID StdID PinName PinDirection XPos YPos Length StartTrack", 5,
                         4 },
  [GRL_SECTION_ROUTES] = { "RouteInfo", "NetName fromM toM fromR toR fromC toC", 1, 6 },
};

typedef struct
{
  GrlRecordFile *file;
  GrlSectionId section; /* GRL_N_SECTIONS in one that we do not know */
  gboolean in_section, wants_titles;
  gboolean opened[GRL_N_SECTIONS];
} Scanner;

/* What follows the tag, or NULL if the line has another or none. */
static const char *
after_tag (const char *line, char tag)
{
  line += strspn (line, BLANKS);
  if (g_ascii_tolower (line[0]) != tag || strchr (BLANKS "\n", line[1]) == NULL)
    return NULL;
  return line + 1 + strspn (line + 1, BLANKS);
}

/* What follows `phrase` at the start of `text`, whatever its case and spacing, or NULL. */
static const char *
after_phrase (const char *text, const char *phrase)
{
  for (; *phrase != '\0'; phrase++)
    if (*phrase == ' ')
      text += strspn (text, BLANKS);
    else if (g_ascii_tolower (*text++) != g_ascii_tolower (*phrase))
      return NULL;
  return text + strspn (text, BLANKS);
}

gboolean
grl_pinlayout_recognise (const char *text)
{
  for (const char *line = text; *line != '\0'; line += *line == '\n')
    {
      const char *header = after_tag (line, 'a');
      const char *record = after_tag (line, 'i');

      if ((record != NULL && after_phrase (record, "===") != NULL)
          || (header != NULL && after_phrase (header, "PinLayout") != NULL))
        return TRUE;
      for (GrlHeaderId id = 0; header != NULL && id < GRL_N_HEADERS; id++)
        if (after_phrase (header, grl_record_file_headers[id]) != NULL)
          return TRUE;
      line += strcspn (line, "\n");
    }
  return FALSE;
}

/* Cuts `text` into the record file's words, up to a comment. */
static GrlRecord
split_words (GrlRecordFile *self, char *text)
{
  GrlRecord record = { .line = self->n_lines, .first_word = (int) self->words->len };
  char *rest;

  for (char *word = strtok_r (text, BLANKS, &rest); word != NULL && !g_str_equal (word, "#");
       word = strtok_r (NULL, BLANKS, &rest), record.n_words++)
    g_ptr_array_add (self->words, word);
  return record;
}

static gboolean
scan_header (GrlRecordFile *self, const char *text, GError **error)
{
  for (GrlHeaderId id = 0; id < GRL_N_HEADERS; id++)
    {
      const char *name = grl_record_file_headers[id];
      const char *rest = after_phrase (text, name);
      GrlRecord record = { 0 };
      int value;

      if (rest == NULL || g_ascii_isalpha (*rest))
        continue;
      if (*rest == '=')
        record = split_words (self, (char *) rest + 1);
      if (record.n_words != 1 || !grl_parse_int (grl_record_file_word (self, &record, 0), &value)
          || value < (id == GRL_HEADER_MARGIN ? 0 : 1))
        return grl_fail_at (error, self->path, self->n_lines,
                            _ ("expected “%s =” and a positive whole number"), name);
      if (self->header_lines[id] != 0 && self->headers[id] != value)
        return grl_fail_at (error, self->path, self->n_lines,
                            _ ("“%s” has another value on line %d"), name, self->header_lines[id]);
      self->headers[id] = value;
      self->header_lines[id] = self->n_lines;
      break;
    }
  return TRUE;
}

static gboolean
open_section (Scanner *self, const char *text, GError **error)
{
  if (strstr (text, "===") == NULL)
    return grl_fail_at (error, self->file->path, self->file->n_lines,
                        _ ("a section's name should end with “===”; is the file cut short?"));
  for (self->section = 0; self->section < GRL_N_SECTIONS; self->section++)
    {
      const char *rest = after_phrase (text, grl_record_file_sections[self->section].name);

      if (rest != NULL && *rest == '=')
        {
          self->opened[self->section] = TRUE;
          break;
        }
    }
  self->in_section = TRUE;
  self->wants_titles = self->section < GRL_N_SECTIONS;
  return TRUE;
}

/* To skip a line unseen would lose the first record of a section that has no titles. */
static gboolean
scan_titles (Scanner *self, const GrlRecord *record, GError **error)
{
  const GrlSection *section = &grl_record_file_sections[self->section];
  gboolean are_titles = record->n_words >= section->n_words + section->n_numbers;

  for (int i = 0; i < record->n_words; i++)
    are_titles &= !g_ascii_isdigit (grl_record_file_word (self->file, record, i)[0]);
  self->wants_titles = FALSE;
  return are_titles
         || grl_fail_at (error, self->file->path, record->line,
                         _ ("section %s should start with its column titles, “%s”"), section->name,
                         section->titles);
}

static gboolean
scan_record (Scanner *self, GrlRecord *record, GError **error)
{
  const GrlSection *section = &grl_record_file_sections[self->section];
  int n_fields = section->n_words + section->n_numbers;

  if (record->n_words < n_fields || (record->n_words > n_fields && !section->open_ended))
    return grl_fail_at (error, self->file->path, record->line,
                        _ ("a record of %s has %d fields (%s), but this one has %d"), section->name,
                        n_fields, section->titles, record->n_words);
  for (int i = 0; i < section->n_numbers; i++)
    {
      const char *word = grl_record_file_word (self->file, record, section->n_words + i);

      if (!grl_parse_int (word, &record->numbers[i]))
        return grl_fail_at (error, self->file->path, record->line,
                            _ ("expected a whole number, not “%s”"), word);
    }
  g_array_append_val (self->file->records[self->section], *record);
  return TRUE;
}

static gboolean
scan_line (Scanner *self, char *line, GError **error)
{
  GrlRecordFile *file = self->file;
  const char *text = after_tag (line, 'a');
  GrlRecord record;

  if (text != NULL)
    return scan_header (file, text, error);
  text = after_tag (line, 'i');
  if (text == NULL)
    return TRUE;
  if (text[0] == '=')
    return open_section (self, text + strspn (text, "= "), error);
  record = split_words (file, (char *) text);
  if (record.n_words == 0)
    return !file->is_unended
           || grl_fail_at (error, file->path, record.line,
                           _ ("the file ends in the middle of a line"));
  if (!self->in_section || self->section == GRL_N_SECTIONS)
    return TRUE;
  return self->wants_titles ? scan_titles (self, &record, error)
                            : scan_record (self, &record, error);
}

static gboolean
check_complete (const Scanner *self, GError **error)
{
  const GrlRecordFile *file = self->file;

  /* A clip with no fixed metal may leave RouteInfo out; a margin is only there to hold some. */
  GrlSectionId last = file->headers[GRL_HEADER_MARGIN] > 0 ? GRL_SECTION_ROUTES : GRL_SECTION_PINS;

  for (GrlHeaderId id = GRL_HEADER_WIDTH; id <= GRL_HEADER_TRACKS; id++)
    if (file->header_lines[id] == 0)
      return grl_fail_at (error, file->path, file->n_lines, _ ("the header “%s” is missing"),
                          grl_record_file_headers[id]);
  if (self->wants_titles)
    return grl_fail_at (error, file->path, file->n_lines,
                        _ ("section %s ends before its column titles; is the file cut short?"),
                        grl_record_file_sections[self->section].name);
  for (GrlSectionId id = GRL_SECTION_NETS; id <= last; id++)
    if (!self->opened[id])
      return grl_fail_at (error, file->path, file->n_lines,
                          _ ("section %s is missing; is the file cut short?"),
                          grl_record_file_sections[id].name);
  return TRUE;
}

GrlRecordFile *
grl_record_file_new (const char *text, const char *path, GError **error)
{
  g_autoptr (GrlRecordFile) self = g_new0 (GrlRecordFile, 1);
  Scanner scanner = { .file = self };

  self->path = path;
  self->text = g_strdup (text);
  self->words = g_ptr_array_new ();
  self->headers[GRL_HEADER_LAYERS] = DEFAULT_LAYERS;
  for (GrlSectionId id = 0; id < GRL_N_SECTIONS; id++)
    self->records[id] = g_array_new (FALSE, FALSE, sizeof (GrlRecord));
  for (char *rest = self->text; rest != NULL && *rest != '\0';)
    {
      char *line = strsep (&rest, "\n");

      self->n_lines++;
      self->is_unended = rest == NULL;
      if (!scan_line (&scanner, line, error))
        return NULL;
    }
  return check_complete (&scanner, error) ? g_steal_pointer (&self) : NULL;
}

void
grl_record_file_free (GrlRecordFile *self)
{
  for (GrlSectionId id = 0; id < GRL_N_SECTIONS; id++)
    g_array_unref (self->records[id]);
  g_ptr_array_unref (self->words);
  g_free (self->text);
  g_free (self);
}
