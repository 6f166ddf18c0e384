/* An HTML page that needs no other file, no script and no network. Whatever is added stays text. */
#pragma once

#include "scene/picture.h"

typedef struct
{
  GString *html;
  GError *error; /* of the first picture that could not be made */
} GrlPage;

/* The title is its first heading too. */
GrlPage grl_page_begin (const char *title, gboolean dark);
char *grl_page_finish (GrlPage *self, GError **error);

/* Wraps plain text in a tag. Adds nothing for NULL. */
void grl_page_add (GrlPage *self, const char *tag, const char *text);

/* Markup of our own, which holds no name. */
void grl_page_add_markup (GrlPage *self, const char *markup);

/* A row of a table with a heading at its side, unless there is no text. */
void grl_page_add_fact (GrlPage *self, const char *label, const char *text);

/* A row of `n_cells` cells with this tag. */
void grl_page_add_row (GrlPage *self, const char *tag, const char *const *cells, int n_cells);

/* Strings as a list with bullets. */
void grl_page_add_list (GrlPage *self, const GPtrArray *items);

void grl_page_add_picture (GrlPage *self, GrlPicture *picture);
