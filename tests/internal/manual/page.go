// Package manual reads the Markdown of the manual for its tests: code blocks,
// links and anchors, and the configs that its snippets stand for.
package manual

import (
	"fmt"
	"regexp"
	"strings"
)

// Page is what a Markdown file has that can go out of date.
type Page struct {
	Blocks []Block
	// RelativeLinks are the link targets that have no URL scheme.
	RelativeLinks []string
	// Anchors are those that GitHub makes of the headings.
	Anchors []string
}

// Block is a fenced code block.
type Block struct {
	Line     int
	Language string
	Text     string
}

var (
	heading     = regexp.MustCompile(`^#{1,6} +(.*)`)
	notInAnchor = regexp.MustCompile(`[^\pL\pN_ -]`)
	codeSpan    = regexp.MustCompile("`[^`]*`")
	linkTarget  = regexp.MustCompile(`(?:\]\(|^\[[^\]]+\]: +)([^)\s]+)`)
	urlScheme   = regexp.MustCompile(`^[a-z]+:`)
)

// Parse reads a page.
func Parse(markdown string) Page {
	var page Page
	var open *Block
	repeats := map[string]int{}
	for i, line := range strings.Split(markdown, "\n") {
		language, isFence := strings.CutPrefix(strings.TrimSpace(line), "```")
		switch {
		case isFence && open == nil:
			open = &Block{Line: i + 1, Language: language}
		case isFence:
			page.Blocks, open = append(page.Blocks, *open), nil
		case open != nil:
			open.Text += line + "\n"
		default:
			if match := heading.FindStringSubmatch(line); match != nil {
				page.Anchors = append(page.Anchors, anchor(match[1], repeats))
			}
			for _, match := range linkTarget.FindAllStringSubmatch(codeSpan.ReplaceAllString(line, "code"), -1) {
				if !urlScheme.MatchString(match[1]) {
					page.RelativeLinks = append(page.RelativeLinks, match[1])
				}
			}
		}
	}
	if open != nil {
		page.Blocks = append(page.Blocks, *open)
	}
	return page
}

func anchor(title string, repeats map[string]int) string {
	name := strings.ReplaceAll(notInAnchor.ReplaceAllString(strings.ToLower(title), ""), " ", "-")
	earlier := repeats[name]
	repeats[name]++
	if earlier > 0 {
		return fmt.Sprintf("%s-%d", name, earlier)
	}
	return name
}
