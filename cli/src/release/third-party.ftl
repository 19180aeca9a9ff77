Pleth ships these libraries in lib/, unchanged. Each keeps its own licence. Maven Central has the
source of each under the name given. Where a library offers a choice, Pleth takes Apache-2.0.
<#list dependencyMap as entry>
<#assign library = entry.getKey()>

${library.groupId}:${library.artifactId}:${library.version}
<#if library.licenses?has_content>
<#list library.licenses as licence>
  ${licence.name}<#if licence.url??>, ${licence.url}</#if>
</#list>
<#else>
  ${entry.getValue()?join(", ")}
</#if>
</#list>
