// A SCORM 1.2 package, for the build and for the page. It is one file, so it runs wherever a platform keeps its scripts.

const MANIFEST = `<?xml version="1.0" encoding="UTF-8"?>
<manifest identifier="ketgraph" version="1" xmlns="http://www.imsproject.org/xsd/imscp_rootv1p1p2"
  xmlns:adlcp="http://www.adlnet.org/xsd/adlcp_rootv1p2">
  <metadata>
    <schema>ADL SCORM</schema>
    <schemaversion>1.2</schemaversion>
  </metadata>
  <organizations default="course">
    <organization identifier="course">
      <title>Ketgraph</title>
      <item identifier="lessons" identifierref="page" isvisible="true">
        <title>A quantum algorithm for knowledge graphs</title>
      </item>
    </organization>
  </organizations>
  <resources>
    <resource identifier="page" type="webcontent" adlcp:scormtype="sco" href="index.html">
      <file href="index.html"/>
    </resource>
  </resources>
</manifest>
`;

/**
 * @param {string} singleFile
 * @param {[path: string, text: string][]} lessons The files of the folder of lessons, with its index.
 * @param {typeof import("fflate").zipSync} zip
 */
export function scormPackage(singleFile, lessons, zip) {
  // Escaped as URLs, a lesson's words cannot end the script that they stand in.
  const assets = lessons.map(([path, text]) => [`lessons/${path}`, `data:text/plain;charset=utf-8,${encodeURIComponent(text)}`]);
  const setUp = `window.ketgraphIsPackage = true; Object.assign(window.ketgraphAssets, ${JSON.stringify(Object.fromEntries(assets))});`;
  const page = singleFile.replace("</head>", () => `<script>${setUp}</script></head>`);
  const encoder = new TextEncoder();
  return zip({ "imsmanifest.xml": encoder.encode(MANIFEST), "index.html": encoder.encode(page) });
}
