/* A .pinLayout file taken apart into headers and records, before any of them has a meaning. */
#pragma once

#include <glib.h>

/* The word for "no net", "no cell" and "no pin". */
#define GRL_RECORD_FILE_NULL "null"
#define GRL_RECORD_FILE_MAX_NUMBERS 6

typedef enum
{
  GRL_HEADER_MARGIN,
  GRL_HEADER_WIDTH,
  GRL_HEADER_HEIGHT,
  GRL_HEADER_TRACKS,
  GRL_HEADER_LAYERS,
  GRL_N_HEADERS
} GrlHeaderId;

typedef enum
{
  GRL_SECTION_CELLS,
  GRL_SECTION_BINS,
  GRL_SECTION_NETS,
  GRL_SECTION_PINS,
  GRL_SECTION_ROUTES,
  GRL_N_SECTIONS
} GrlSectionId;

typedef struct
{
  const char *name;
  const char *titles;
  int n_words, n_numbers; /* a record is words, then numbers */
  gboolean open_ended;    /* more words may follow */
} GrlSection;

extern const char *const grl_record_file_headers[GRL_N_HEADERS];
extern const GrlSection grl_record_file_sections[GRL_N_SECTIONS];

typedef struct
{
  int line;
  int first_word, n_words;
  int numbers[GRL_RECORD_FILE_MAX_NUMBERS];
} GrlRecord;

typedef struct
{
  const char *path;
  int n_lines;
  gboolean is_unended; /* its last line has no line end */
  int headers[GRL_N_HEADERS];
  int header_lines[GRL_N_HEADERS]; /* 0 for a header that was left at its default */
  GArray *records[GRL_N_SECTIONS]; /* of GrlRecord */
  GPtrArray *words;                /* they point into `text` */
  char *text;
} GrlRecordFile;

/* Fails if a line is malformed, or a header or section is missing. `path` must outlive it. */
GrlRecordFile *grl_record_file_new (const char *text, const char *path, GError **error);
void grl_record_file_free (GrlRecordFile *self);

static inline const char *
grl_record_file_word (const GrlRecordFile *self, const GrlRecord *record, int i)
{
  return self->words->pdata[record->first_word + i];
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlRecordFile, grl_record_file_free)
