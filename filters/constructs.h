/* The hooks of every construct, by file. filters/language.c shows the order in which they run. */
#ifndef GOVMARK_FILTERS_CONSTRUCTS_H
#define GOVMARK_FILTERS_CONSTRUCTS_H

#include "filters/core/blocks.h"
#include "filters/core/spans.h"

/* ---- kramdown/ ---- */

/* abbreviation.c */
block_construct abbreviation_read;
void abbreviations_mark(document *doc, cmark_node *parent);

/* attribute_list.c */
span_construct attribute_span_read;
bool attribute_line_starts(const line *at);
void attribute_line_read(block_reader *in, note *block);
void attribute_list_take(document *doc, line *first, note *item);
void attribute_span_finish(document *doc, cmark_node *mark);
void attribute_lists_apply(document *doc, const attribute_list *lists, note *element);

/* autolink.c */
span_construct autolink_read;
const char *autolink_end(document *doc, slice text);

/* code_block.c, code_span.c */
block_construct indented_code_read, fenced_code_read;
line *indented_run_end(const block_reader *in, line *from);
void code_block_finish(document *doc, cmark_node *block);
const char *code_span_end(document *doc, slice text, const char *backtick);
const char *code_span_mask(const masked_text *text, const char *backtick);
void code_span_adopt(document *doc, cmark_node *span);

/* definition_list.c */
bool definition_starts(const line *at);
bool definitions_follow(const block_reader *in, const line *terms_end);
note *definition_list_read(block_reader *in, line *terms_end);
void definition_list_finish(cmark_node *list);

/* emphasis.c */
span_construct delimiter_read;
void emphasis_pair(document *doc, cmark_node *leaf);
void emphasis_add_text(document *doc, cmark_node *parent, const char *text);

/* entity.c */
span_construct numeric_entity_read;
char *entities_decode(document *doc, slice text);

/* extension.c */
block_construct block_extension_read;
const char *span_extension_mask(const masked_text *text, const char *brace);

/* footnote.c */
block_construct footnote_read;
span_construct footnote_mark_read;
void footnotes_gather(document *doc);

/* heading.c, heading_id.c */
block_construct hashed_heading_read, underlined_heading_read;
void heading_identify(document *doc, cmark_node *heading);

/* line_break.c */
span_construct newline_read, backslash_break_read;

/* link.c */
typedef struct {
    const char *open, *close; /* `close` is NULL if the bracket is never closed */
    int outer;
} bracket_pair;
void links_reveal(const masked_text *text, const bracket_pair *pairs, size_t count);
void link_adopt(document *doc, cmark_node *link, const char *place);

/* link_definition.c */
block_construct link_definition_read;
const note *link_definition_find(document *doc, slice label);
void link_definition_use(document *doc, const note *definition, slice masked_label);
void link_definitions_feed(document *doc, cmark_parser *parser);
const note *link_definition_of(document *doc, cmark_chunk address);

/* list.c */
block_construct list_read;
typedef int item_marker(const block_reader *in, const line *at);
typedef struct {
    line_range lines; /* with the blank lines after it, if there is a next item */
    line *sublist;    /* where a list cuts the first paragraph short, else the end */
    bool has_next;
} list_item;
list_item list_item_take(block_reader *in, item_marker *marker_width, note *item);

/* paragraph.c */
block_construct paragraph_read, rule_read;
bool is_rule(const line *at);

/* quote.c */
block_construct quote_read;
void quote_mark_last_child(document *doc, cmark_node *paragraph);

/* table.c */
block_construct table_read;

/* typography.c */
span_construct symbol_read, quotation_mark_read;

/* ---- govspeak/ ---- */

/* barchart.c */
bool barchart_starts(slice text);
void barchart_apply(document *doc, slice text, note *table);

/* box.c */
block_construct box_read;
bool box_starts(const block_reader *in, const line *at);

/* button.c */
span_construct button_read;
line *button_last_line(const block_reader *in, line *first);
void button_finish(document *doc, cmark_node *mark);
void button_add_arrow(document *doc, cmark_node *button);

/* callout.c */
block_construct callout_read;
bool callout_starts(const line *at);

/* content_block.c */
span_construct content_block_read;
const char *content_block_end(slice text);

/* edition_link.c */
void edition_link_resolve(document *doc, cmark_node *link);
bool is_admin_address(const char *address);

/* external_link.c */
block_construct external_link_read;
bool external_link_starts(const block_reader *in, const line *at);
void external_link_finish(document *doc, cmark_node *paragraph);
void external_link_mark(document *doc, note *link);

/* heading_number.c */
void headings_number(document *doc);

/* malformed_token.c */
span_construct near_token_read; /* a mark whose `name` says what is wrong */

/* outline.c */
void outline_build(document *doc);

/* steps.c */
block_construct steps_read;
bool steps_start(const line *at);

/* table_header.c */
void table_cell_finish(document *doc, cmark_node *cell);

/* token.c, token_place.c */
block_construct block_token_read;
bool block_token_starts(const line *at);
bool token_starts(slice text);
cmark_syntax_extension *token_extension_new(void);
void tokens_expand(document *doc);
void token_place(document *doc, cmark_node *token);

/* ---- html/ ---- */

/* block.c */
block_construct html_block_read;
bool html_block_may_start(const line *at);
bool html_block_starts(const block_reader *in, const line *at);
void html_block_finish(document *doc, cmark_node *block);

/* span.c */
span_construct html_span_read;
const char *html_span_end(document *doc, slice text);
const char *html_span_mask(const masked_text *text, const char *bracket);
void html_text_mask(const masked_text *text, slice part, bool blocks_allowed);
void html_nest(document *doc, cmark_node *parent);

/* html5.c */
void html_sanitize(document *doc);

#endif
