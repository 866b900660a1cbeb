package org.cardseal.documents.pdf;

import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSInteger;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDDocumentCatalog;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.documentinterchange.logicalstructure.PDMarkInfo;
import org.apache.pdfbox.pdmodel.documentinterchange.logicalstructure.PDStructureElement;
import org.apache.pdfbox.pdmodel.documentinterchange.logicalstructure.PDStructureTreeRoot;

/** The structure by which a screen reader reads a PDF (ISO 32000-1 14.7 and 14.8). */
final class Tags {
  private final PDStructureTreeRoot root = new PDStructureTreeRoot();
  private final PDStructureElement whole = new PDStructureElement("Document", root);
  private final COSArray parents = new COSArray();
  private final PDDocument document;

  Tags(PDDocument document, String language) {
    this.document = document;
    root.appendKid(whole);
    COSDictionary tree = new COSDictionary();
    tree.setItem(COSName.NUMS, parents);
    root.getCOSObject().setItem(COSName.PARENT_TREE, tree);
    PDMarkInfo marked = new PDMarkInfo();
    marked.setMarked(true);
    PDDocumentCatalog catalog = document.getDocumentCatalog();
    catalog.setStructureTreeRoot(root);
    catalog.setMarkInfo(marked);
    catalog.setLanguage(language);
  }

  /** One page, whose elements are read in the order in which they are added. */
  final class Page {
    private final PDPage page;
    private final PDStructureElement part = new PDStructureElement("Part", whole);
    private final COSArray elements = new COSArray();

    Page(PDPage page, String language) {
      this.page = page;
      int number = parents.size() / 2;
      page.setStructParents(number);
      parents.add(COSInteger.get(number));
      parents.add(elements);
      root.setParentTreeNextKey(number + 1);
      part.setLanguage(language);
      whole.appendKid(part);
    }

    /** Adds an element, and returns the number with which its content is to be marked. */
    int add(String role, String text) {
      PDStructureElement element = new PDStructureElement(role, part);
      int number = elements.size();
      element.setPage(page);
      element.getCOSObject().setInt(COSName.K, number);
      // The drawn letters have lost the spaces at the ends of lines, and may run from the right.
      element.setActualText(text);
      part.appendKid(element);
      elements.add(element);
      if (role.equals("H1") && document.getDocumentInformation().getTitle() == null) {
        document.getDocumentInformation().setTitle(text);
      }
      return number;
    }
  }
}
